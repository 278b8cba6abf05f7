// A page's tree rebuilt from its description, so that the panel can route on it.
import { parentName, ROOT } from "../logger-names.js";
import type { HandlerInfo, LayerInfo, LoggerInfo, TreeGlobals } from "../protocol.js";
import { type Plan, planRoute } from "../routing.js";
import type { TreeView } from "./view.js";

export type DescribedLayer = LayerInfo & { retunes?: HandlerInfo };
export type DescribedPlan = Plan<HandlerInfo, string, DescribedLayer>;

export interface DescribedNode extends LoggerInfo {
  parent?: this;
  children: this[];
  layers: DescribedLayer[];
}

export interface DescribedTree extends TreeView<
  HandlerInfo,
  string,
  DescribedNode,
  DescribedLayer
> {
  nodes: ReadonlyMap<string, DescribedNode>;
  globals: TreeGlobals;
}

/** Above what the library keeps, so that only a page that lies reaches it. */
export const MAX_NODES = 50_000;

export const BLANK: Omit<LoggerInfo, "name"> = {
  level: 0,
  disabled: false,
  propagate: true,
  handlers: [],
  filters: [],
  emitted: 0,
  hidden: 0,
  filtered: 0,
};

export function linkTree(loggers: Iterable<LoggerInfo>, globals: TreeGlobals): DescribedTree {
  const nodes = new Map<string, DescribedNode>();
  const nodeNamed = (name: string): DescribedNode => {
    let node = nodes.get(name);
    if (!node) {
      const above = parentName(name);
      node = {
        ...BLANK,
        name,
        parent: above ? nodeNamed(above) : undefined,
        children: [],
        layers: [],
      };
      node.parent?.children.push(node);
      nodes.set(name, node);
    }
    return node;
  };
  // Routing tells handlers apart by identity, and a description repeats them.
  const handlers = new Map<number | undefined, HandlerInfo>();
  const same = (handler: HandlerInfo): HandlerInfo => {
    if (!handlers.has(handler.id)) handlers.set(handler.id, handler);
    return handlers.get(handler.id) ?? handler;
  };

  const root = nodeNamed(ROOT);
  for (const logger of loggers) {
    if (nodes.size > MAX_NODES) break;
    Object.assign(nodeNamed(logger.name), logger).handlers = logger.handlers.map(same);
  }
  const fallback = globals.fallback && same(globals.fallback);
  for (const layer of globals.layers) {
    const handler = layer.handler && same(layer.handler);
    nodeNamed(layer.logger).layers.push({
      ...layer,
      handler,
      retunes: handlers.get(layer.retuned?.id ?? layer.rule?.handlerId),
    });
  }
  const active = (node: DescribedNode): DescribedLayer[] =>
    node.layers.filter((layer) => layer.active);
  return {
    root,
    nodes,
    globals,
    levels: globals.levels,
    disable: globals.disable,
    planOf: (node) =>
      planRoute<HandlerInfo, string, DescribedNode, DescribedLayer>(node, active, fallback),
    nameOfFilter: String,
  };
}
