// Who gave a logger its effective level.
import type {
  DescribedLayer,
  DescribedNode,
  DescribedTree,
} from "../../../../shared/diagnosis/described-tree.js";
import { authorOf } from "../../../../shared/diagnosis/view.js";
import { WARNING } from "../../../../shared/levels.js";
import type { Decision } from "../../../../shared/routing.js";
import { describeCondition } from "../describe.js";

/** The last three are the logger's own settings. */
export type LevelOrigin = "default" | "inherited" | "code" | "panel" | "override";

/**
 * The root starts at WARNING, which is no setting of the app's. An older library does not say
 * whether code set it, so there only another level counts.
 */
export function hasLevelInCode({ level, isLevelSet, parent }: DescribedNode): boolean {
  if (!level) return false;
  return !!parent || !!isLevelSet || level !== WARNING;
}

const isDefault = (tree: DescribedTree, decision: Decision<unknown, DescribedLayer>): boolean =>
  typeof decision.value === "number" &&
  !decision.layer &&
  decision.logger === tree.root.name &&
  !hasLevelInCode(tree.root);

/** `decision` is the part of the node's plan that sets its level or disables it. */
export function originOf(
  tree: DescribedTree,
  node: DescribedNode,
  decision: Decision<unknown, DescribedLayer>,
): LevelOrigin {
  const { logger, layer } = decision;
  if (logger !== node.name) return "inherited";
  if (!layer) return isDefault(tree, decision) ? "default" : "code";
  return layer.source === "panel" && !layer.rule?.temporary ? "panel" : "override";
}

/** The same tree, whose explanations name an override's condition and the root's default. */
export function withAuthors(tree: DescribedTree): DescribedTree {
  return {
    ...tree,
    authorOf(decision) {
      if (isDefault(tree, decision)) return "default";
      const condition = decision.layer && describeCondition(decision.layer);
      return authorOf(decision) + (condition ? ` (${condition})` : "");
    },
  };
}
