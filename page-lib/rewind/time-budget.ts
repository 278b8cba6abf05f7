// Limits how much of the page's time goes into keeping hidden calls. Time is saved up while little is
// kept. When it runs short, the calls of busy loggers are only counted, and those of quiet loggers
// are still kept from a reserve.
import { Timer } from "../host/tasks.js";
import type { LoggerNode } from "../types/tree.js";

/** This is well under the promised 3%, because garbage collection of the copies is not measured here. */
const SHARE_OF_PAGE_TIME = 0.01;
const MAX_SAVED_MS = 15;
const MS_FOR_STACK_TRACES = 11;
const MS_TO_END_SHORTAGE = 5;
const MS_RESERVED_FOR_QUIET_LOGGERS = 3;
const CALLS_FROM_RESERVE = 50;
/** A call that seems to take longer than this was interrupted, by a debugger for instance. */
const MAX_CHARGE_MS = 4;
/** A logger that is only counted asks again after this many calls, or this long. */
const REST_CALLS = 1000;
const REST_MS = 50;

let savedMs = MAX_SAVED_MS;
let lastTime = 0;
/** During a shortage, how many calls each logger has kept from the reserve. Infinity means no more. */
const reserveUsed = new Map<LoggerNode, number>();

function endRests(): void {
  for (const node of reserveUsed.keys()) node.rest = 0;
}

const restTimer = /* @__PURE__ */ new Timer(endRests);

function saveUpTo(time: number): void {
  savedMs = Math.min(MAX_SAVED_MS, savedMs + Math.max(0, time - lastTime) * SHARE_OF_PAGE_TIME);
  lastTime = time;
}

/** For work that has to be done before it is known whether there is a call to keep. */
export function hasTimeLeft(time: number): boolean {
  saveUpTo(time);
  return savedMs > 0;
}

/**
 * Decides whether there is time to keep a call. A logger's first call that is only counted gets
 * "pause", and each one after it gets "skip".
 */
export function admit(node: LoggerNode, time: number): "keep" | "pause" | "skip" {
  saveUpTo(time);
  if (savedMs >= MS_TO_END_SHORTAGE) {
    if (reserveUsed.size) endShortage();
    return "keep";
  }
  const calls = reserveUsed.get(node) ?? 0;
  if (calls < Infinity && savedMs >= MS_RESERVED_FOR_QUIET_LOGGERS) return "keep";
  const hasShare = calls < CALLS_FROM_RESERVE && savedMs > 0;
  reserveUsed.set(node, hasShare ? calls + 1 : Infinity);
  if (hasShare) return "keep";
  node.rest = REST_CALLS;
  restTimer.start(REST_MS);
  return calls < Infinity ? "pause" : "skip";
}

/**
 * Spends the time that keeping a call took. The clock ticks once a millisecond, so most calls are
 * charged 0 and a few 1, which is right on average.
 */
export function charge(ms: number): void {
  if (ms > 0) savedMs = Math.max(-MAX_SAVED_MS, savedMs - Math.min(ms, MAX_CHARGE_MS));
}

export const hasTimeToSpare = (): boolean => savedMs > MS_FOR_STACK_TRACES;

function endShortage(): void {
  endRests();
  reserveUsed.clear();
}

export function resetBudget(): void {
  endShortage();
  restTimer.stop();
  savedMs = MAX_SAVED_MS;
}
