// Everything that serves an older copy of the library on the same page. Copies share one state
// object (state.ts), so each must keep the fields that the others read, and cope with objects that
// the others made. Delete a part of this file only when the release that it names is unsupported.
//
// These differences need no code, but a change elsewhere must not break them:
// - A node made by 0.1.0 has no `keepFrom` or `rest`. Comparing with `undefined` is false, so the
//   node keeps nothing until this copy plans it.
// - 0.1.0 does not set `keepFrom` when it makes a plan, so `changed()` resets it with the gate.
// - Members that were added later are optional in their types: `Observer.run`, the argument of
//   `Trail.finish`, and a rewinder's `keepTurnedAway` and `turnedAwayBy`.
// - The names of properties in ../types/, and of `Plan.stops`, are read by every copy.
import type { LogRecord } from "../../shared/record.js";
import type { Policy } from "../../shared/redaction/policy.js";
import type { FilterContext } from "../types/filter.js";
import type { RunningScope } from "../types/tree.js";
import { VIEW } from "./view.js";

/** The flags that 0.1.0 has in the shared state, in place of `depth`, `echoes` and `ways`. */
export interface OlderState {
  /** True while 0.1.0 writes to the console. */
  printing?: boolean;
  /** Set during a captured call that the console shows anyway. Only 0.1.0 sets it to `true`. */
  echoed?: boolean | "for 0.1.0";
  /** `FilterContext.send` for the filter that is running. */
  resend?: FilterContext["send"];
}

/** A policy that can go in the shared state. 0.1.0 caches its judgements of names on the policy. */
export interface SharedPolicy extends Policy {
  cache: { kinds: Map<string, unknown>; names: Map<string, unknown> };
}

/** The caches must be new for each policy, or 0.1.0 would go on redacting by the previous rules. */
export const toSharedPolicy = (policy: Policy): SharedPolicy => ({
  ...policy,
  cache: { kinds: new Map(), names: new Map() },
});

/** Whether 0.1.0 is writing to the console, in which case `captureConsole` must not capture it. */
export const isOlderCopyPrinting = (state: OlderState): boolean | undefined => state.printing;

/** Whether the record being handled comes from a console call that 0.1.0 captured and let through. */
export const isEchoedByOlderCopy = (state: OlderState): boolean => state.echoed === true;

/**
 * Tells 0.1.0's `ConsoleHandler` whether the console shows the call that is about to be logged.
 * Returns a function that undoes it.
 */
export function shareEchoed(state: OlderState, isEchoed: boolean): () => void {
  const before = state.echoed;
  state.echoed = isEchoed && "for 0.1.0";
  return () => {
    state.echoed = before;
  };
}

/** Tells 0.1.0's `repeatFilter` where to send its summary. */
export function shareFilterContext(state: OlderState, context: FilterContext): void {
  state.resend = context.send;
}

/** The context of the filter that ran last, in any copy. 0.1.0 notes none on its records. */
export const latestFilterContext = (state: OlderState): FilterContext => ({
  send: state.resend ?? (() => {}),
});

/** 0.1.0 passes the bridge no scope. It reports a record at once, so the running scope is right. */
export const scopeOfOlderRecord = (
  record: LogRecord,
  running: RunningScope | undefined,
): RunningScope | undefined => record.scope && running;

/** A logger made by 0.1.0 has no view and lacks the newer methods, so `getLogger` replaces it. */
export const isCurrentLogger = (logger: object | undefined): boolean =>
  !!(logger as { [VIEW]?: unknown } | undefined)?.[VIEW];
