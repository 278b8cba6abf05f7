import { DEBUG, ERROR, type Level, OFF, parseLevel } from "../../shared/levels.js";
import { isWithin } from "../../shared/logger-names.js";
import { isSameFlow, type ScopePath } from "../../shared/scope-path.js";
import type { Handler } from "../core/handler.js";
import { addKeeper } from "../core/keep.js";
import { installOnce } from "../core/lifecycle.js";
import { type Logger, nodeOf } from "../core/logger.js";
import { checkCount, checkOptions } from "../core/options.js";
import { Shelves } from "../core/shelves.js";
import { state } from "../core/state.js";
import "./disposable.js";
import { DISPOSE } from "./disposable.js";
import { endedRuns } from "./run.js";
import { type Rewinder, trailBefore, type TurnedAway } from "./trail.js";

const MIN_BYTES = 1e6;
/** A large `capacity` raises the budget, so that ordinary calls fill it before the bytes do. */
const BYTES_PER_PLACE = 4000;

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

const hasEnded = (scopes: ScopePath): boolean => !!scopes?.every((run) => endedRuns.has(run));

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
  const maxBytes = Math.max(MIN_BYTES, capacity * BYTES_PER_PLACE);
  const shelves = new Shelves<ScopePath>(maxBytes, capacity, hasEnded);
  // Apart for each handler, so that what a strict one turns away pushes out nothing of another's.
  const turnedAway = new WeakMap<Handler, Shelves<ScopePath, TurnedAway>>();
  const rewinder: Rewinder = {
    flushLevel,
    capacity,
    covers: (node) => isWithin(node.name, name),
    levelFor: (node) => (rewinder.covers(node) ? level : OFF),
    keep: (call) => shelves.add(call.scopes, call),
    callsOf: (scopes) => [...shelves.read((key) => isSameFlow(key, scopes))].flat(),
    keepTurnedAway(handler, entry) {
      // Making room for a huge record would empty the shelf.
      if (entry.bytes > maxBytes / 2) return;
      const own = turnedAway.get(handler) ?? new Shelves(maxBytes, capacity, hasEnded);
      turnedAway.set(handler, own);
      own.add(entry.scopes, entry);
    },
    turnedAwayBy: (handler, scopes) =>
      [...(turnedAway.get(handler)?.read((key) => isSameFlow(key, scopes)) ?? [])].flat(),
  };
  const end = installOnce(rewinder, () => addKeeper(rewinder));
  state.keeping.trailBefore = trailBefore;
  return { end, [DISPOSE]: end } as unknown as Rewind;
}
