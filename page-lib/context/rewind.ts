import { DEBUG, ERROR, type Level, OFF, parseLevel } from "../../shared/levels.js";
import { isWithin } from "../../shared/logger-names.js";
import type { Outcome } from "../../shared/protocol.js";
import type { Stop } from "../../shared/routing.js";
import { isSameFlow, type ScopePath } from "../../shared/scope-path.js";
import type { Trail } from "../core/dispatch.js";
import { deliver, type Handler } from "../core/handler.js";
import { addKeeper, type Keeper } from "../core/keep.js";
import type { KeptCall } from "../core/kept-call.js";
import { installOnce } from "../core/lifecycle.js";
import { type Logger, nodeOf } from "../core/logger.js";
import { checkCount, checkOptions } from "../core/options.js";
import { type Replayed, replay } from "../core/replay.js";
import { Shelves } from "../core/shelves.js";
import { state } from "../core/state.js";
import type { LoggerNode } from "../core/tree.js";
import "./disposable.js";
import { DISPOSE } from "./disposable.js";
import { endedRuns } from "./run.js";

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

interface Rewinder extends Keeper {
  flushLevel: number;
  capacity: number;
  covers(node: LoggerNode): boolean;
  /** The kept calls of this flow of work. */
  callsOf(scopes: ScopePath): KeptCall[];
}

const inOrder = (calls: KeptCall[]): KeptCall[] => calls.sort((a, b) => a.id - b.id);

const hasEnded = (scopes: ScopePath): boolean => !!scopes?.every((run) => endedRuns.has(run));

/** Uses up all of the flow's calls: one that is too old for this error must not follow a later one. */
function takeTrail(rewinders: Rewinder[], scopes: ScopePath): KeptCall[] {
  const unsent = rewinders.map((each) =>
    inOrder(each.callsOf(scopes).filter(({ isSent }) => !isSent)),
  );
  const trail = rewinders.flatMap(({ capacity }, at) => unsent[at]?.slice(-capacity) ?? []);
  for (const call of unsent.flat()) call.isSent = true;
  return inOrder([...new Set(trail)]);
}

function trailBefore(node: LoggerNode, level: number, scopes: ScopePath): Trail | undefined {
  const rewinders = state.keeping.keepers.filter(
    (each): each is Rewinder =>
      level >= (each as Rewinder).flushLevel && (each as Rewinder).covers(node),
  );
  if (!rewinders.length) return undefined;
  let replayed: Replayed[] | undefined;
  const stops: Stop<Handler>[] = [];
  const outcomes: Outcome[][] = [];
  return {
    // Nothing is used up until a handler takes the record.
    sendTo(stop) {
      stops.push(stop);
      replayed ??= replay(takeTrail(rewinders, scopes));
      outcomes.push(replayed.map(([record]) => deliver(stop.handler, record, stop.level)));
    },
    finish() {
      replayed?.forEach(([record, call], at) => {
        const own = outcomes.map((each) => each[at] as Outcome);
        state.observer?.record(record, stops, own, { path: call.scopes }, call.id);
      });
    },
  };
}

/** Keeps the calls that a level hides in a subtree, and sends them ahead of an error of their run. */
export function rewind(logger: Logger | string = "", options: RewindOptions = {}): Rewind {
  checkOptions("rewind", options, "level capacity flushLevel");
  const { capacity = 50 } = options;
  checkCount("capacity", capacity);
  const level = parseLevel(options.level ?? DEBUG, state.levels);
  const flushLevel = parseLevel(options.flushLevel ?? ERROR, state.levels);
  const { name } = nodeOf(logger);
  const maxBytes = Math.max(MIN_BYTES, capacity * BYTES_PER_PLACE);
  const shelves = new Shelves<ScopePath>(maxBytes, capacity, hasEnded);
  const rewinder: Rewinder = {
    flushLevel,
    capacity,
    covers: (node) => isWithin(node.name, name),
    levelFor: (node) => (rewinder.covers(node) ? level : OFF),
    keep: (call) => shelves.add(call.scopes, call),
    callsOf: (scopes) => [...shelves.read((key) => isSameFlow(key, scopes))].flat(),
  };
  const end = installOnce(rewinder, () => addKeeper(rewinder));
  state.keeping.trailBefore = trailBefore;
  return { end, [DISPOSE]: end } as unknown as Rewind;
}
