// The way of a call that a level hid, while an open panel or `rewind` wants such calls.
import { callSiteOf } from "../../shared/stack.js";
import { now } from "../host/clock.js";
import type { Binding } from "./dispatch.js";
import { admit, charge, hasTimeToSpare } from "./keep-budget.js";
import { KeptCall } from "./kept-call.js";
import { changed, state } from "./state.js";
import type { LoggerNode } from "./tree.js";

export interface Keeper {
  /** The lowest level that it wants of this logger. */
  levelFor(node: LoggerNode): number;
  keep(call: KeptCall): void;
}

/** The binding of a logger as `getLogger` gives it. */
export const UNBOUND: Binding = { fields: [], skip: 0 };
const PAUSED = "[too many hidden calls: from here, some of this logger's are only counted]";
/** `keep` and the log method. */
const OWN_FRAMES = 2;

/** Returns a function that removes it. */
export function addKeeper(keeper: Keeper): () => void {
  const { keeping } = state;
  keeping.keepers = [...keeping.keepers, keeper];
  changed();
  return () => {
    keeping.keepers = keeping.keepers.filter((other) => other !== keeper);
    changed();
  };
}

function store(call: KeptCall): void {
  for (const keeper of state.keeping.keepers)
    if (call.level >= keeper.levelFor(call.node)) keeper.keep(call);
}

/** Counts a hidden call if its logger has no time for keeping one. Small, as a flood runs only this. */
export function isOnlyCounted(node: LoggerNode): boolean {
  if (!(node.rest > 0)) return false;
  node.rest--;
  state.keeping.skipped++;
  return true;
}

/** For a call that is not only counted. `between` counts the frames up to the log method. */
export function keep(
  node: LoggerNode,
  binding: Binding,
  level: number,
  args: unknown[],
  between: number,
): void {
  // A Proxy's trap may log.
  if (state.keeping.isBusy || level < (binding.floor ?? 0)) return;
  const time = now();
  const verdict = admit(node, time);
  if (verdict !== "keep") state.keeping.skipped++;
  if (verdict === "skip") return;
  state.keeping.isBusy = true;
  try {
    if (verdict === "pause") return store(new KeptCall(node, level, time, [PAUSED], UNBOUND));
    // Its place is all that a lazy message has to show, and so is worth a stack trace.
    const isLocated = typeof args[0] === "function" && hasTimeToSpare();
    const frames = OWN_FRAMES + between + binding.skip;
    const { location = isLocated ? callSiteOf(new Error().stack, frames) : null } = binding;
    const { untracked } = state.policy;
    if (untracked) untracked(() => store(new KeptCall(node, level, time, args, binding, location)));
    else store(new KeptCall(node, level, time, args, binding, location));
  } catch {
    state.keeping.skipped++;
  } finally {
    state.keeping.isBusy = false;
    charge(now() - time);
  }
}
