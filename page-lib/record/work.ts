// The limit on one record's size. A record that exceeds it is copied again with the limit shared
// out, so that a huge field is cut and its neighbours are not.
import type { Walk } from "./snapshot.js";

/** Items of a long list get this much each, in order, rather than all of them next to nothing. */
const SMALLEST_SHARE = 2000;

/** Takes from the walk what `left - 1` later values are due, and returns it for giving back. */
export function holdBack(walk: Walk, left: number): number {
  if (!walk.isShared) return 0;
  const held = Math.max(0, Math.floor(walk.work - Math.max(SMALLEST_SHARE, walk.work / left)));
  walk.work -= held;
  return held;
}

/** Runs `copy` on one of `left` equal shares. */
export function withShare<T>(walk: Walk, left: number, copy: () => T): T {
  const held = holdBack(walk, left);
  const result = copy();
  walk.work += held;
  return result;
}
