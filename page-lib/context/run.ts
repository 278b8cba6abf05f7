// The start and the end of a scope's run.
import type { WireRun } from "../../shared/protocol.js";
import type { Fields, ScopeRef } from "../../shared/record.js";
import { state } from "../core/state.js";
import { monotonic, now } from "../host/clock.js";
import { addRunFields } from "./run-fields.js";

/** Noted only while hidden calls are kept, whose room goes to the runs still under way. */
export const endedRuns = new WeakSet<ScopeRef>();

/** Returns the function that ends it. */
export function startRun(
  scopes: readonly ScopeRef[],
  fields: Fields | undefined,
): (hasFailed: boolean) => void {
  const { observer } = state;
  const run: WireRun | undefined = observer?.run && { scopes, start: now() };
  if (run && fields) addRunFields(run, fields);
  const began = run ? monotonic() : 0;
  if (run) observer?.run?.(run);
  return (hasFailed) => {
    if (state.keeping.keepers.length) endedRuns.add(scopes.at(-1) as ScopeRef);
    if (!run) return;
    run.duration = monotonic() - began;
    run.outcome = hasFailed ? "failed" : "ok";
    observer?.run?.(run);
  };
}
