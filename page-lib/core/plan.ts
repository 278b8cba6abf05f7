// Works out and caches each logger's plan, and the gate: the one number that a log method compares with.
import { OFF } from "../../shared/levels.js";
import { planRoute } from "../../shared/routing.js";
import type { Binding, CurrentCall } from "../types/call.js";
import type { Filter } from "../types/filter.js";
import type { AnyHandler } from "../types/handler.js";
import type { LiveLayer, LivePlan, LoggerNode, RunningScope } from "../types/tree.js";
import { reportOnce } from "./report.js";
import { flow, state } from "./state.js";
import { adopt } from "./tree.js";

/** Whether the layer's condition holds, or it has none. Never throws. */
export function isActive(layer: LiveLayer, call?: CurrentCall): boolean {
  if (!layer.when) return true;
  if (layer.asking) return false;
  layer.asking = true;
  try {
    return !!layer.when(call);
  } catch (error) {
    reportOnce(layer, "an override's condition failed", error);
    return false;
  } finally {
    layer.asking = false;
  }
}

/** The handler for records that meet no other, if there is one. */
export const fallbackHandler = (): AnyHandler | null =>
  state.fallback === undefined ? (state.console ?? null) : state.fallback;

// Small integers keep the comparison in the log methods at its cheapest.
const gateOfPlan = ({ disabled, level }: LivePlan): number =>
  disabled.value ? OFF : Math.max(level.value, state.disable + 1);

/** The lowest level of hidden call that is kept. Calls that `disabled` or `disable()` stops are not kept. */
export function keepFromIn({ disabled }: LivePlan, node: LoggerNode): number {
  let lowest = OFF;
  if (!disabled.value)
    for (const keeper of state.keeping.keepers) lowest = Math.min(lowest, keeper.levelFor(node));
  return Math.max(lowest, state.disable + 1);
}

/** The level below which a call is certainly hidden, in the scope that is running. */
export function gateOf(node: LoggerNode): number {
  const { scope } = flow;
  if (scope === undefined || !scope.layers.length) return node.gate;
  const scoped = node.plan?.scoped;
  return scoped?.layers === scope.layers ? scoped.gate : 0;
}

function makePlan(node: LoggerNode, scoped: readonly LiveLayer[], call?: CurrentCall): LivePlan {
  const layersOf = (at: LoggerNode): LiveLayer[] =>
    [...at.layers, ...scoped].filter((layer) => layer.node === at && isActive(layer, call));
  return planRoute<AnyHandler, Filter, LoggerNode, LiveLayer>(node, layersOf, fallbackHandler());
}

const isConditional = (node: LoggerNode | undefined): boolean =>
  !!node && (node.layers.some(({ when }) => when) || isConditional(node.parent));

/** The node's plan for code in `scope`. It is not cached if a layer on the way has a condition. */
export function planFor(
  node: LoggerNode,
  scope: RunningScope | undefined,
  binding?: Binding,
  args?: unknown[],
): LivePlan {
  if (!node.plan && adopt(node) && !isConditional(node)) {
    node.plan = makePlan(node, []);
    node.gate = gateOfPlan(node.plan);
    node.keepFrom = keepFromIn(node.plan, node);
    state.planned.push(node);
  }
  if (node.plan && !scope?.layers.length) return node.plan;
  const plan = makePlan(node, scope?.layers ?? [], binding && { binding, args });
  if (node.plan && scope) node.plan.scoped = { layers: scope.layers, gate: gateOfPlan(plan) };
  return plan;
}

/** The node's plan for the code that is running. */
export const currentPlan = (node: LoggerNode): LivePlan => planFor(node, flow.scope);
