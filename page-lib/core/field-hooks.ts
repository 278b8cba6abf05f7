import type { Fields } from "../../shared/record.js";
import { reportOnce } from "./report.js";
import { state } from "./state.js";

/** Adds what `hook` returns to the `extra` of every record. Returns a function that removes it. */
export function addFields(hook: () => Fields | undefined): () => void {
  if (typeof hook !== "function") throw new TypeError("addFields takes a function.");
  const guarded = (): Fields | undefined => {
    try {
      return hook();
    } catch (error) {
      return void reportOnce(hook, "a hook given to addFields failed", error);
    }
  };
  state.fieldHooks = [...state.fieldHooks, guarded];
  return () => {
    state.fieldHooks = state.fieldHooks.filter((other) => other !== guarded);
  };
}
