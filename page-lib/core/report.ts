import { escapeControls } from "../../shared/safe-text.js";
import { snapshot } from "../../shared/snapshot/snapshot.js";
import { startWalk } from "../../shared/snapshot/walk.js";
import { toText } from "../../shared/values.js";
import { state } from "./state.js";

export type ConsoleMethod = "log" | "info" | "warn" | "error";

/** Writes to the console, past `captureConsole`. */
export function print(method: ConsoleMethod, values: unknown[]): void {
  state.depth++;
  try {
    console[method](...values);
  } finally {
    state.depth--;
  }
}

/** Tells the console of the first problem with `culprit`. Logging it could fail the same way. */
export function reportOnce(culprit: object, what: string, error?: unknown): void {
  const isFirst = !state.failures.has(culprit);
  const text = toText(snapshot(error ?? what, startWalk(state.policy)));
  state.failures.set(culprit, text);
  try {
    if (isFirst)
      print("error", [escapeControls(`Logtree: ${what}${error == null ? "" : `: ${text}`}`)]);
  } catch {
    // A broken console leaves nowhere to report to.
  }
}
