// Makes the nodes of the logger tree, and bounds their number.
import { NOTSET, OFF, WARNING } from "../../shared/levels.js";
import { parentName, ROOT } from "../../shared/logger-names.js";
import type { LoggerNode } from "../types/tree.js";
import { findNode, indexAdoptedNode, indexNewNode } from "./node-index.js";
import { reportOnce } from "./report.js";
import { changed, state } from "./state.js";

const MAX_LOGGERS = 25_000;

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
  isLevelSet: false,
  disabled: false,
  propagate: true,
  handlers: [],
  filters: [],
});

/** The node of this name. It is made if need be, and so are its ancestors. */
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

/** Changes a node's settings, and clears every cached plan. */
export function updateNode(node: LoggerNode, change: Partial<LoggerNode>): void {
  adopt(node, true);
  Object.assign(node, change);
  changed();
}
