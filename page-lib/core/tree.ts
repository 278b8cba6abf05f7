import { NOTSET, WARNING } from "../../shared/levels.js";
import { parentName, ROOT } from "../../shared/logger-names.js";
import type { Rule } from "../../shared/protocol.js";
import { type Layer, type Plan, planRoute, type RoutingNode } from "../../shared/routing.js";
import { ConsoleHandler } from "../handlers/console.js";
import type { Filter } from "./filter.js";
import type { Handler } from "./handler.js";
import type { Logger } from "./logger.js";
import { findNode, indexAdoptedNode, indexNewNode } from "./node-index.js";
import { reportOnce } from "./report.js";
import { changed, flow, state } from "./state.js";

const MAX_LOGGERS = 25_000;

export interface LiveLayer extends Layer<Handler, Filter> {
  node: LoggerNode;
  started: number;
  /** Asked at every call that the layer could affect. */
  when?: () => unknown;
  /** Set while `when` runs, since it may itself ask a logger for its level. */
  asking?: boolean;
  /** Told of each record that this layer lets through or silences. */
  spend?: () => void;
  rule?: Rule;
}

export type LivePlan = Plan<Handler, Filter, LiveLayer>;

/** What a logger is. A `Logger` is a view of one, with bound fields. */
export interface LoggerNode extends RoutingNode<Handler, Filter> {
  children: Set<LoggerNode>;
  layers: LiveLayer[];
  /** Calls below this level need no further look. It is 0 whenever there is no plan. */
  gate: number;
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

export function isActive(layer: LiveLayer): boolean {
  if (!layer.when) return true;
  if (layer.asking) return false;
  layer.asking = true;
  try {
    return !!layer.when();
  } catch (error) {
    reportOnce(layer, "an override's condition failed", error);
    return false;
  } finally {
    layer.asking = false;
  }
}

export const fallbackHandler = (): Handler | null =>
  state.fallback === undefined ? (state.console ??= new ConsoleHandler()) : state.fallback;

/** The node's plan for the running code. It is cached unless a scope or condition has a say. */
export function planFor(node: LoggerNode): LivePlan {
  const scoped = flow.scope?.layers ?? [];
  if (node.plan && !scoped.length) return node.plan;
  let isStable = !scoped.length;
  const layersOf = (at: LoggerNode): LiveLayer[] =>
    [...at.layers, ...scoped].filter((layer) => {
      if (layer.when) isStable = false;
      return layer.node === at && isActive(layer);
    });
  const plan = planRoute<Handler, Filter, LoggerNode, LiveLayer>(node, layersOf, fallbackHandler());
  if (adopt(node) && isStable) {
    node.plan = plan;
    // Small integers keep the comparison in the log methods at its cheapest.
    node.gate = plan.disabled.value ? 1e9 : Math.max(plan.level.value, state.disable + 1);
    state.planned.push(node);
  }
  return plan;
}
