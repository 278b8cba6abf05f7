// Keeps the calls that a level hid, while an open panel or `rewind` wants them. This is the only
// file of Rewind that the core imports.
import { callSiteOf } from "../../shared/stack.js";
import { changed, state } from "../core/state.js";
import { UNBOUND } from "../core/view.js";
import { now } from "../host/clock.js";
import type { Binding } from "../types/call.js";
import type { Keeper, KeptCall } from "../types/rewind.js";
import type { LoggerNode } from "../types/tree.js";
import { CopiedCall } from "./kept-call.js";
import { admit, charge, hasTimeToSpare } from "./time-budget.js";

export { resetBudget } from "./time-budget.js";

const PAUSED = "[too many hidden calls: from here, some of this logger's are only counted]";
/** The stack frames of `keep` and of the log method. */
const OWN_FRAMES = 2;

/** Starts keeping hidden calls for `keeper`. Returns a function that stops. */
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

/**
 * Counts a hidden call and returns true if its logger has used up its time for keeping calls. In a
 * flood of calls this is all that runs, so it must stay small.
 */
export function isOnlyCounted(node: LoggerNode): boolean {
  if (!(node.rest > 0)) return false;
  node.rest--;
  state.keeping.skipped++;
  return true;
}

/** Keeps a hidden call. `between` is the number of stack frames between here and the log method. */
export function keep(
  node: LoggerNode,
  binding: Binding,
  level: number,
  args: unknown[],
  between: number,
): void {
  // Copying a Proxy runs its traps, and a trap may log.
  if (state.keeping.isBusy || level < (binding.floor ?? 0)) return;
  const time = now();
  const verdict = admit(node, time);
  if (verdict !== "keep") state.keeping.skipped++;
  if (verdict === "skip") return;
  state.keeping.isBusy = true;
  try {
    if (verdict === "pause") return store(new CopiedCall(node, level, time, [PAUSED], UNBOUND));
    // A lazy message is not evaluated, so only its call site can identify it.
    const isLocated = typeof args[0] === "function" && hasTimeToSpare();
    const frames = OWN_FRAMES + between + binding.skip;
    const { location = isLocated ? callSiteOf(new Error().stack, frames) : null } = binding;
    const { untracked } = state.policy;
    if (untracked)
      untracked(() => store(new CopiedCall(node, level, time, args, binding, location)));
    else store(new CopiedCall(node, level, time, args, binding, location));
  } catch {
    state.keeping.skipped++;
  } finally {
    state.keeping.isBusy = false;
    charge(now() - time);
  }
}
