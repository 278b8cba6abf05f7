// Bundlers drop the exports that `await import()` does not use, but only if they find the `await`
// right between the `import()` and what reads its result. So there the pause and the resume go
// around the whole of that pattern.
import { isTransparent, type Node, ownNodes, unwrap } from "../syntax/ast.js";
import { suspends } from "./choose-functions.js";

export const isImport = (node: Node): boolean =>
  unwrap(node).type === "ImportExpression" && !ownNodes(node).some(suspends);

/** The items of `Promise.all([...])`, which webpack looks into, or else the one awaited value. */
export function awaitedItems({ argument }: Node): Node[] {
  const { callee, arguments: args } = unwrap(argument);
  const isAll = callee?.object?.name === "Promise" && callee.property.name === "all";
  const items: (Node | null)[] | undefined =
    isAll && args.length === 1 ? args[0].elements : undefined;
  return items?.every((item) => item && item.type !== "SpreadElement")
    ? (items as Node[])
    : [argument];
}

/** Whether `node` stands for a place rather than a value, so that no call can go around it. */
function isReference(node: Node, parent: Node, grandparent: Node | undefined): boolean {
  return (
    (parent.left === node && /^(Assignment|ForIn|ForOf)/.test(parent.type)) ||
    /^(UpdateExpression|ArrayPattern|RestElement|TSInstantiationExpression)$/.test(parent.type) ||
    (parent.value === node && grandparent?.type === "ObjectPattern") ||
    parent.operator === "delete" ||
    parent.tag === node
  );
}

export interface ImportPattern {
  kind: "declarator" | "statement" | "expression" | "call";
  node: Node;
}

/** What must stay in one piece around an `await`. `ancestors` begin with its parent. */
export function importPatternAround(awaiting: Node, ancestors: Node[]): ImportPattern | undefined {
  if (!awaitedItems(awaiting).some(isImport)) return undefined;
  let node = awaiting;
  let depth = 0;
  const climbWhile = (goesOn: (parent: Node) => boolean): void => {
    while (ancestors[depth] && goesOn(ancestors[depth]!)) node = ancestors[depth++]!;
  };

  climbWhile(isTransparent);
  const reader = ancestors[depth];
  if (reader?.type === "ExpressionStatement") return { kind: "statement", node: reader };
  if (reader?.type === "VariableDeclarator") {
    const isPlain = /^(const|let|var)$/.test(ancestors[depth + 1]?.kind);
    return isPlain && ancestors[depth + 2]?.left !== ancestors[depth + 1]
      ? { kind: "declarator", node: reader }
      : undefined;
  }
  if (reader?.type === "AssignmentExpression" && reader.left.type === "ObjectPattern") {
    return { kind: "expression", node: reader };
  }
  if (reader?.type !== "MemberExpression" || reader.object !== node) return undefined;

  climbWhile(
    (parent) =>
      isTransparent(parent) || parent.type === "ChainExpression" || parent.object === node,
  );
  const [parent, grandparent] = ancestors.slice(depth);
  if (parent && isReference(node, parent, grandparent)) return undefined;
  // A method's call stays with it, to keep its `this`.
  if (parent?.callee !== node) return { kind: "expression", node };
  // Cutting an optional chain in two would stop it from being skipped as a whole.
  const isOptional = [parent, ...ancestors.slice(0, depth)].some(({ optional }) => optional);
  return isOptional ? undefined : { kind: "call", node: parent };
}
