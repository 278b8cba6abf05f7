import { DEBUG, ERROR, type Level, OFF, parseLevel } from "../../shared/levels.js";
import { isWithin } from "../../shared/logger-names.js";
import { DISPOSE } from "../context/disposable.js";
import { nodeOf } from "../core/get-logger.js";
import { installOnce } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { checkCount, checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import type { AnyHandler } from "../types/handler.js";
import { addKeeper } from "./keep.js";
import { RunBuffer } from "./run-buffer.js";
import { type Rewinder, trailBefore, type TurnedAway } from "./trail.js";
import "../context/disposable.js";

const MIN_BYTES = 1e6;
/** A large `capacity` raises the budget, so that ordinary calls fill it before the bytes do. */
const BYTES_PER_CALL = 4000;

export interface RewindOptions {
  /** The lowest level that is kept. DEBUG by default. */
  level?: Level;
  /** How many records go before one error. 50 by default. */
  capacity?: number;
  /** A record at this level or above brings them out. ERROR by default. */
  flushLevel?: Level;
}

export interface Rewind extends Disposable {
  /** Forgets what is kept. Ending twice is harmless. */
  end(): void;
}

/**
 * Keeps what a logger's or a handler's level hides in a subtree, and sends it ahead of an error of
 * the same run.
 */
export function rewind(logger: Logger | string = "", options: RewindOptions = {}): Rewind {
  checkOptions("rewind", options, "level capacity flushLevel");
  const { capacity = 50 } = options;
  checkCount("capacity", capacity);
  const level = parseLevel(options.level ?? DEBUG, state.levels);
  const flushLevel = parseLevel(options.flushLevel ?? ERROR, state.levels);
  const { name } = nodeOf(logger);
  const maxBytes = Math.max(MIN_BYTES, capacity * BYTES_PER_CALL);
  const hiddenCalls = new RunBuffer(maxBytes, capacity);
  // Each handler has its own buffer, so that one with a high level cannot push out another's records.
  const turnedAway = new WeakMap<AnyHandler, RunBuffer<TurnedAway>>();
  const rewinder: Rewinder = {
    flushLevel,
    capacity,
    covers: (node) => isWithin(node.name, name),
    levelFor: (node) => (rewinder.covers(node) ? level : OFF),
    keep: (call) => hiddenCalls.add(call.scopes, call),
    callsOf: (scopes) => hiddenCalls.ofFlow(scopes),
    keepTurnedAway(handler, entry) {
      // Making room for a huge record would empty the buffer.
      if (entry.bytes > maxBytes / 2) return;
      const own = turnedAway.get(handler) ?? new RunBuffer(maxBytes, capacity);
      turnedAway.set(handler, own);
      own.add(entry.scopes, entry);
    },
    turnedAwayBy: (handler, scopes) => turnedAway.get(handler)?.ofFlow(scopes) ?? [],
  };
  const end = installOnce(rewinder, () => addKeeper(rewinder));
  state.keeping.trailBefore = trailBefore;
  return { end, [DISPOSE]: end } as unknown as Rewind;
}
