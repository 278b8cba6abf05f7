import { type NamedLevel, nameOfLevel } from "../levels.js";
import type { Decision, Layer, Plan, RoutingNode } from "../routing.js";

export interface DescribedHandler<F> {
  name: string;
  level: number;
  filters: readonly F[];
}

export interface ViewNode<H, F> extends RoutingNode<H, F> {
  children: Iterable<this>;
}

/** A logger tree, live in the page or described to the panel, as diagnosis reads it. */
export interface TreeView<H, F, N, L = Layer<H, F>> {
  root: N;
  levels: readonly NamedLevel[];
  disable: number;
  planOf(node: N): Plan<H, F, L>;
  nameOfFilter(filter: F): string;
  /** Replaces `authorOf`, for a reader that knows more about the settings. */
  authorOf?(decision: Decision<unknown, L>): string;
}

export type AnyDecision = Decision<unknown, Layer<unknown, unknown>>;

/** Who made a setting: "code", "the panel", `override "quiet"` or `scope "checkout"`. */
export function authorOf({ layer }: Pick<AnyDecision, "layer">): string {
  if (!layer) return "code";
  if (layer.source === "panel") return "the panel";
  return layer.label ? `${layer.source} "${layer.label}"` : "an override";
}

/** "DEBUG, set by the panel on shop" */
export function describeLevel(
  level: Decision<number, Layer<unknown, unknown>>,
  view: Pick<TreeView<unknown, unknown, unknown>, "levels" | "authorOf">,
): string {
  const verb = level.layer?.force ? "forced" : "set";
  const author = (view.authorOf ?? authorOf)(level);
  return `${nameOfLevel(level.value, view.levels)}, ${verb} by ${author} on ${level.logger}`;
}

/** Depth first, with siblings in alphabetical order. */
export function walkTree<N extends { name: string; children: Iterable<N> }>(
  node: N,
  visit: (node: N, depth: number) => boolean | void,
  depth = 0,
): void {
  if (visit(node, depth) === false) return;
  const children = [...node.children].sort((a, b) => (a.name < b.name ? -1 : 1));
  for (const child of children) walkTree(child, visit, depth + 1);
}
