// The logger tree, and the settings that are laid over it.
import type { Rule } from "../../shared/protocol.js";
import type { Fields, ScopeRef } from "../../shared/record.js";
import type { Layer, Plan, RoutingNode } from "../../shared/routing.js";
import type { CurrentCall } from "./call.js";
import type { Filter } from "./filter.js";
import type { AnyHandler } from "./handler.js";

/** A setting from an override, a scope or the panel, while it is in force on this page. */
export interface LiveLayer extends Layer<AnyHandler, Filter> {
  node: LoggerNode;
  started: number;
  /** The layer's condition. It is evaluated at every call that the layer could affect. */
  when?: (call?: CurrentCall) => unknown;
  /** True while `when` runs. The condition may ask a logger for its level, and must not recurse. */
  asking?: boolean;
  /** Puts `when` into words for the panel, redacted by the rules in force. */
  describeCondition?: () => string;
  /** Called for each record that this layer lets through or silences, so that it can count them. */
  spend?: () => void;
  /** The panel's rule that this layer carries out, if it came from the panel. */
  rule?: Rule;
}

/** How a logger routes its records at present. */
export interface LivePlan extends Plan<AnyHandler, Filter, LiveLayer> {
  /** The cached gate for the scope that logged last. It is cleared with the plan. */
  scoped?: { layers: readonly LiveLayer[]; gate: number };
}

/** The state of one named logger. A `Logger` object is a view of a node, with bound fields. */
export interface LoggerNode extends RoutingNode<AnyHandler, Filter> {
  children: Set<LoggerNode>;
  layers: LiveLayer[];
  /** Calls below this level are hidden without looking at the plan. It is 0 when there is no plan. */
  gate: number;
  /** Rewind keeps hidden calls at this level or above. It is worked out with the gate. */
  keepFrom: number;
  /** How many more hidden calls are only counted before Rewind checks its time budget again. */
  rest: number;
  plan: LivePlan | undefined;
  /** Whether code has called `setLevel`. Older copies of the library do not note it. */
  isLevelSet?: boolean;
  /** What `getLogger` returns. It is absent for a name that only exists as part of longer ones. */
  logger: object | undefined;
  emitted: number;
  hidden: number;
  filtered: number;
}

/** One run of a scope. */
export interface RunningScope {
  /** From the outermost scope to this one. */
  path: readonly ScopeRef[];
  fields: readonly Fields[];
  /** Its own layers and those of the scopes around it. */
  layers: readonly LiveLayer[];
}
