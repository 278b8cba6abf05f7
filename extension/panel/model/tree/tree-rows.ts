import type { DescribedNode, DescribedTree } from "../../../../shared/diagnosis/described-tree.js";
import { walkTree } from "../../../../shared/diagnosis/view.js";
import { ROOT } from "../../../../shared/logger-names.js";
import type { Rule } from "../../../../shared/protocol.js";
import type { Source } from "../page/source.js";

/** Names a logger in a way that still holds after a reload. */
export interface LoggerRef {
  sourceKey: string;
  name: string;
}

export interface TreeRow {
  source: Source;
  node: DescribedNode;
  depth: number;
  /** Undefined for a leaf. */
  isExpanded: boolean | undefined;
}

export const refKey = (source: Source, name: string): string => `${source.key}\n${name}`;

const MAX_INDENTED_DEPTH = 12;
const INDENT_PX = 10;

/** In pixels. */
export const indentOf = (depth: number): number => Math.min(depth, MAX_INDENTED_DEPTH) * INDENT_PX;

/** What a logger's row calls it: the last part of its name. */
export const labelOf = (name: string): string => name.slice(name.lastIndexOf(".") + 1) || name;

function matchingWithAncestors(tree: DescribedTree, search: string): Set<DescribedNode> {
  const shown = new Set<DescribedNode>();
  for (const node of tree.nodes.values()) {
    if (!node.name.toLowerCase().includes(search)) continue;
    for (let at: DescribedNode | undefined = node; at && !shown.has(at); at = at.parent)
      shown.add(at);
  }
  return shown;
}

/** The rows to show. A search opens whatever holds a match. */
export function treeRows(
  sources: Source[],
  collapsed: ReadonlySet<string>,
  search: string,
): TreeRow[] {
  const rows: TreeRow[] = [];
  const wanted = search.trim().toLowerCase();
  for (const source of sources) {
    const shown = wanted ? matchingWithAncestors(source.tree, wanted) : undefined;
    walkTree(source.tree.root, (node, depth) => {
      if (shown && !shown.has(node)) return false;
      const isExpanded = node.children.length
        ? !!shown || !collapsed.has(refKey(source, node.name))
        : undefined;
      rows.push({ source, node, depth, isExpanded });
      return isExpanded ?? false;
    });
  }
  return rows;
}

/** The `setLevels` call that gives what the panel's standing levels give now. */
export function levelsAsCode(tree: DescribedTree, rules: Rule[]): string {
  const levels = new Map<string, number>();
  for (const { logger, level, force, temporary } of rules) {
    if (temporary || level === undefined) continue;
    const node = tree.nodes.get(logger);
    // Code cannot force a subtree, so each level of its own in there is replaced.
    if (force && node)
      walkTree(node, ({ name, level: own }) => void (own && levels.set(name, level)));
    levels.set(logger, level);
  }
  const inCode = (level: number): string =>
    tree.levels.find(({ value }) => value === level)?.name.toLowerCase() ?? String(level);
  const pairs = [...levels]
    .sort(([a], [b]) => (a === ROOT ? -1 : b === ROOT || a > b ? 1 : -1))
    .map(([name, level]) => [name, inCode(level)] as const);
  const isPlain = pairs.every(([name]) => !/[,;=\s]/.test(name));
  const spec = pairs.map(([name, level]) => (name === ROOT ? level : `${name}=${level}`)).join(",");
  return `setLevels(${JSON.stringify(isPlain ? spec : Object.fromEntries(pairs))});`;
}
