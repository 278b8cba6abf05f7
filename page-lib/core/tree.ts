import { NOTSET, OFF, WARNING } from "../../shared/levels.js";
import { parentName, ROOT } from "../../shared/logger-names.js";
import type { Rule } from "../../shared/protocol.js";
import { type Layer, type Plan, planRoute, type RoutingNode } from "../../shared/routing.js";
import type { Binding } from "./dispatch.js";
import type { Filter } from "./filter.js";
import type { Handler } from "./handler.js";
import type { Logger } from "./logger.js";
import { findNode, indexAdoptedNode, indexNewNode } from "./node-index.js";
import { reportOnce } from "./report.js";
import { changed, flow, type RunningScope, state } from "./state.js";

const MAX_LOGGERS = 25_000;

/** The call that a plan is made for. */
export interface Asker {
  binding: Binding;
  args?: unknown[];
}

export interface LiveLayer extends Layer<Handler, Filter> {
  node: LoggerNode;
  started: number;
  /** Asked at every call that the layer could affect. */
  when?: (asker?: Asker) => unknown;
  /** Set while `when` runs, since it may itself ask a logger for its level. */
  asking?: boolean;
  /** Told of each record that this layer lets through or silences. */
  spend?: () => void;
  rule?: Rule;
}

export interface LivePlan extends Plan<Handler, Filter, LiveLayer> {
  /** The gate under the layers of the latest scope that asked. It is cleared with the plan. */
  scoped?: { layers: readonly LiveLayer[]; gate: number };
}

/** What a logger is. A `Logger` is a view of one, with bound fields. */
export interface LoggerNode extends RoutingNode<Handler, Filter> {
  children: Set<LoggerNode>;
  layers: LiveLayer[];
  /** Calls below this level need no further look. It is 0 whenever there is no plan. */
  gate: number;
  /** Hidden calls from this level are kept. It is worked out with the gate. */
  keepFrom: number;
  /** This many hidden calls are only counted, before time for keeping is asked for again. */
  rest: number;
  plan: LivePlan | undefined;
  /** Absent for a name that only exists as part of longer ones. */
  logger: Logger | undefined;
  emitted: number;
  hidden: number;
  filtered: number;
}

type NodeSettings = Omit<LoggerNode, "name" | "parent" | "children" | "logger" | "layers">;

export const freshSettings = (name: string): NodeSettings => ({
  gate: 0,
  keepFrom: OFF,
  rest: 0,
  hidden: 0,
  emitted: 0,
  filtered: 0,
  plan: undefined,
  level: name === ROOT ? WARNING : NOTSET,
  disabled: false,
  propagate: true,
  handlers: [],
  filters: [],
});

export function nodeFor(name: string): LoggerNode {
  let node = findNode((name ||= ROOT));
  if (!node) {
    const above = parentName(name);
    const parent = above ? nodeFor(above) : undefined;
    node = {
      name,
      parent,
      children: new Set(),
      logger: undefined,
      layers: [],
      ...freshSettings(name),
    };
    indexNewNode(node);
  }
  adopt(node);
  return node;
}

/** Puts a node in the tree. Past the limit, only a node that is being configured gets in. */
export function adopt(node: LoggerNode, isConfigured?: boolean): boolean {
  if (state.tree.has(node)) return true;
  if (state.tree.size >= MAX_LOGGERS && !isConfigured) {
    if (!state.failures.has(state.tree)) {
      reportOnce(
        state.tree,
        `over ${MAX_LOGGERS} loggers. More still log, but are not kept. Put ids in bind(), not in names`,
      );
    }
    return false;
  }
  if (node.parent) adopt(node.parent, true);
  node.parent?.children.add(node);
  state.tree.add(node);
  indexAdoptedNode(node);
  return true;
}

export function updateNode(node: LoggerNode, change: Partial<LoggerNode>): void {
  adopt(node, true);
  Object.assign(node, change);
  changed();
}

export function isActive(layer: LiveLayer, asker?: Asker): boolean {
  if (!layer.when) return true;
  if (layer.asking) return false;
  layer.asking = true;
  try {
    return !!layer.when(asker);
  } catch (error) {
    reportOnce(layer, "an override's condition failed", error);
    return false;
  } finally {
    layer.asking = false;
  }
}

export const fallbackHandler = (): Handler | null =>
  state.fallback === undefined ? (state.console ?? null) : state.fallback;

// Small integers keep the comparison in the log methods at its cheapest.
const gateOfPlan = ({ disabled, level }: LivePlan): number =>
  disabled.value ? OFF : Math.max(level.value, state.disable + 1);

/** The lowest level of hidden call that is kept. What `disabled` or `disable()` stops never is. */
export function keepFromIn({ disabled }: LivePlan, node: LoggerNode): number {
  let lowest = OFF;
  if (!disabled.value)
    for (const keeper of state.keeping.keepers) lowest = Math.min(lowest, keeper.levelFor(node));
  return Math.max(lowest, state.disable + 1);
}

/** Calls below this level need no further look, in the running code. */
export function gateOf(node: LoggerNode): number {
  const { scope } = flow;
  if (scope === undefined || !scope.layers.length) return node.gate;
  const scoped = node.plan?.scoped;
  return scoped?.layers === scope.layers ? scoped.gate : 0;
}

function makePlan(node: LoggerNode, scoped: readonly LiveLayer[], asker?: Asker): LivePlan {
  const layersOf = (at: LoggerNode): LiveLayer[] =>
    [...at.layers, ...scoped].filter((layer) => layer.node === at && isActive(layer, asker));
  return planRoute<Handler, Filter, LoggerNode, LiveLayer>(node, layersOf, fallbackHandler());
}

const isConditional = (node: LoggerNode | undefined): boolean =>
  !!node && (node.layers.some(({ when }) => when) || isConditional(node.parent));

/** The node's plan for code in `scope`. Nothing is cached where a condition has a say. */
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

export const currentPlan = (node: LoggerNode): LivePlan => planFor(node, flow.scope);
