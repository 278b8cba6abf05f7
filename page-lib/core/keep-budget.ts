// How much of the page's time goes into keeping hidden calls. Time is saved up while little is kept.
// When it runs short, the loggers that go on calling are only counted, and quiet ones still get in.
import { Timer } from "../host/tasks.js";
import type { LoggerNode } from "./tree.js";

/** Well under the 3% that is promised: collecting the copies takes time too, and is not seen here. */
const SHARE = 0.01;
/** Milliseconds in hand: at most, enough to take a stack, to end a shortage, and for quiet loggers. */
const FULL = 15;
const AMPLE = 11;
const RECOVERED = 5;
const RESERVE = 3;
const CALLS_FROM_RESERVE = 50;
/** A call that seems to take longer was interrupted. */
const MAX_CHARGE = 4;
/** A logger that is only counted asks again after this many calls, or this long. */
const REST_CALLS = 1000;
const REST_MS = 50;

let inHand = FULL;
let lastTime = 0;
/** During a shortage, the calls that each logger has had from the reserve, or all of them. */
const drawn = new Map<LoggerNode, number>();

function wakeAll(): void {
  for (const node of drawn.keys()) node.rest = 0;
}

const alarm = /* @__PURE__ */ new Timer(wakeAll);

/** "pause" is the first call of a logger that is only counted, and "skip" each one after it. */
export function admit(node: LoggerNode, time: number): "keep" | "pause" | "skip" {
  inHand = Math.min(FULL, inHand + Math.max(0, time - lastTime) * SHARE);
  lastTime = time;
  if (inHand >= RECOVERED) {
    if (drawn.size) endShortage();
    return "keep";
  }
  const calls = drawn.get(node) ?? 0;
  if (calls < Infinity && inHand >= RESERVE) return "keep";
  const hasShare = calls < CALLS_FROM_RESERVE && inHand > 0;
  drawn.set(node, hasShare ? calls + 1 : Infinity);
  if (hasShare) return "keep";
  node.rest = REST_CALLS;
  alarm.start(REST_MS);
  return calls < Infinity ? "pause" : "skip";
}

/** The clock ticks once a millisecond, so most calls cost 0 and a few 1. The sum is right. */
export function charge(ms: number): void {
  if (ms > 0) inHand = Math.max(-FULL, inHand - Math.min(ms, MAX_CHARGE));
}

export const hasTimeToSpare = (): boolean => inHand > AMPLE;

function endShortage(): void {
  wakeAll();
  drawn.clear();
}

export function resetBudget(): void {
  endShortage();
  alarm.stop();
  inHand = FULL;
}
