import { nameOfLevel } from "../levels.js";
import { escapeControls } from "../safe-text.js";
import { levelAt } from "../routing.js";
import {
  type DescribedHandler,
  describeLevel,
  type TreeView,
  type ViewNode,
  walkTree,
} from "./view.js";

/** The tree as indented text: each logger's level and its source, flags, filters and handlers. */
export function dumpView<F, H extends DescribedHandler<F>, N extends ViewNode<H, F>>(
  view: TreeView<H, F, N>,
): string {
  const named = (value: number): string => nameOfLevel(value, view.levels);
  const lines = view.disable > 0 ? [`disable(${named(view.disable)})`] : [];
  walkTree(view.root, (node, depth) => {
    const { level, disabled, barrier, filters, stops } = view.planOf(node);
    const isOwn = ({ logger }: { logger: string }): boolean => logger === node.name;
    const facts = [
      isOwn(level) ? describeLevel(level, view) : `${named(level.value)} from ${level.logger}`,
      ...(disabled.value ? ["disabled"] : []),
      ...(barrier && isOwn(barrier) ? ["propagate off"] : []),
    ];
    const details = [
      ...filters.filter(isOwn).map(({ filter }) => `filter ${view.nameOfFilter(filter)}`),
      ...stops
        .filter(isOwn)
        .map((destination) =>
          [
            `${destination.fallback ? "fallback" : "handler"} ${destination.handler.name}`,
            ...(levelAt(destination) ? [`level ${named(levelAt(destination))}`] : []),
            ...destination.handler.filters.map((filter) => `filter ${view.nameOfFilter(filter)}`),
          ].join(", "),
        ),
    ];
    const indent = "  ".repeat(depth);
    lines.push(
      `${indent}${node.name}: ${facts.join("; ")}`,
      ...details.map((text) => `${indent}  > ${text}`),
    );
  });
  return lines.map((line) => escapeControls(line)).join("\n");
}
