// The tree's list draws only the rows in sight, so the browser cannot size it by its content.
import type { DescribedNode } from "../../../../shared/diagnosis/described-tree.js";
import type { Source } from "../../model/page/source.js";
import { indentOf, labelOf } from "../../model/tree/tree-rows.js";

/** A little over the mean width of a letter in the panel's font. */
const LETTER_PX = 7;
/** The width moves in steps, so that few new loggers move the records beside the tree. */
const STEP_PX = 30;

function widestBelow(node: DescribedNode, depth: number): number {
  return node.children.reduce(
    (widest, child) => Math.max(widest, widestBelow(child, depth + 1)),
    indentOf(depth) + labelOf(node.name).length * LETTER_PX,
  );
}

/** About how many pixels the longest name needs, with its indent. */
export function widthOfNames(sources: Source[]): number {
  const widest = Math.max(
    0,
    ...sources.map(({ tree, label }) =>
      Math.max(widestBelow(tree.root, 0), label.length * LETTER_PX),
    ),
  );
  return Math.ceil(widest / STEP_PX) * STEP_PX;
}
