// One record's pass over its values, and the limit on its size. A record that exceeds the limit is
// copied again with the work shared out, so that a huge field is cut and its neighbours are not.
import type { HasCauses } from "../redaction/causes.js";
import type { Reader } from "../redaction/mention.js";
import type { Policy } from "../redaction/policy.js";
import { NONE } from "../redaction/text.js";
import type { Key } from "./read-key.js";

export const VALUE_COST = 20;
/** Items of a long list get this much each, in order, rather than all of them next to nothing. */
const SMALLEST_SHARE = 2000;

/** A list from its newest item. An array takes room for 17 at its first, and most records need two. */
export type Chain<T> = { item: T; before: Chain<T> } | undefined;

export interface Walk extends Reader, HasCauses {
  policy: Policy;
  work: number;
  /** Whether each value gets only its share of the work. */
  isShared: boolean;
  /** The most memory that the copy holds, apart from its text. */
  bytes: number;
  ancestors: Chain<object>;
  path: string[];
  /** The key of the value being copied. An item of a list has the key of its list. */
  key: Key | undefined;
  /** Values hidden for their name, and the texts that were kept and might repeat them. */
  found: readonly string[];
  kept: Chain<string>;
  /** Texts to hide wherever they occur. */
  known: readonly string[];
}

export const startWalk = (policy: Policy, known = NONE): Walk => ({
  policy,
  work: policy.limits.work,
  isShared: false,
  bytes: 0,
  ancestors: undefined,
  path: [],
  key: undefined,
  causes: undefined,
  found: NONE,
  kept: undefined,
  mentioned: undefined,
  documents: NONE,
  known,
});

/** Takes from the walk what `left - 1` later values are due, and returns it for giving back. */
export function holdBack(walk: Walk, left: number): number {
  if (!walk.isShared) return 0;
  const held = Math.max(0, Math.floor(walk.work - Math.max(SMALLEST_SHARE, walk.work / left)));
  walk.work -= held;
  return held;
}

/** The walk to copy again with, if this one proved too small for the whole. */
export function sharedWalkAfter({ work, isShared, policy, known, found }: Walk): Walk | undefined {
  if (isShared || work >= VALUE_COST) return undefined;
  // What was hidden in a part that is now cut stays hidden in the rest.
  return { ...startWalk(policy, known), found, isShared: true };
}
