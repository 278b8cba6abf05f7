// Which functions can be rewritten with no change to what they do. One that is left as it is loses
// its scope at the first `await`, but never gets a wrong one.
import { childrenOf, descendants, isFunction, type Node, ownNodes, unwrap } from "../syntax/ast.js";
import { namesDeclaredBy, namesIn } from "../syntax/bindings.js";
import { FRAME } from "./frame-text.js";

export const isAwaitUsing = (node: Node | undefined): boolean => node?.kind === "await using";

export const suspends = (node: Node): boolean =>
  /^(Await|Yield)Expression$/.test(node.type) || node.await === true || isAwaitUsing(node);

/** Whether `globalThis` may mean something else next to `node`. */
const mayHideGlobal = (node: Node): boolean =>
  node.type === "WithStatement" ||
  (node.type === "CallExpression" && unwrap(node.callee).name === "eval") ||
  (node.type === "FunctionDeclaration" && node.id?.name === "globalThis") ||
  (!isFunction(node) && namesDeclaredBy(node).includes("globalThis"));

/** The body moves into a `try` block, where a function may not share its name with another binding. */
function hasHoistingClash(fn: Node, own: Node[]): boolean {
  const functions = own.filter(({ type }) => type === "FunctionDeclaration");
  const names = functions.map(({ id }) => id.name as string);
  const variables = own.filter(({ kind }) => kind === "var").flatMap((node) => node.declarations);
  const others = [...fn.params, ...variables.map(({ id }) => id)].flatMap(namesIn);
  return (
    new Set(names).size < names.length ||
    ["arguments", ...others].some((name) => names.includes(name))
  );
}

/** Where `await using` has no block of its own, there is no place to pause before it disposes. */
const disposesOutsideBlock = (node: Node): boolean =>
  (node.type === "ForStatement" && isAwaitUsing(node.init)) ||
  (node.type === "SwitchCase" && node.consequent.some(isAwaitUsing));

const canCarry = (fn: Node, own: Node[], code: string): boolean =>
  fn.async &&
  (fn.generator || own.some(suspends)) &&
  !own.some(disposesOutsideBlock) &&
  !hasHoistingClash(fn, own) &&
  // Rewritten already, or using a name that would be added.
  !code.slice(fn.start, fn.end).includes(FRAME);

const isSignOfReact = ({ type, callee, directive }: Node): boolean =>
  /^JSX(Element|Fragment)$/.test(type) ||
  /^use (memo|forget)$/.test(directive ?? "") ||
  (type === "CallExpression" && /^use($|[A-Z0-9])/.test((callee.property ?? callee).name ?? ""));

const mayBeComponentOrHook = (fn: Node): boolean =>
  !fn.async && [...descendants(fn)].some(isSignOfReact);

/**
 * `sparesComponents` is for code that React Compiler has yet to see: it gives up on a whole
 * component or hook that has a `finally` anywhere inside.
 */
export function chooseFunctions(program: Node, code: string, sparesComponents = false): Node[] {
  const chosen: Node[] = [];
  const search = (own: Node[]): void => {
    for (const fn of own.filter(isFunction)) {
      const inner = childrenOf(fn).flatMap(ownNodes);
      if (namesDeclaredBy(fn).includes("globalThis") || inner.some(mayHideGlobal)) continue;
      if (sparesComponents && mayBeComponentOrHook(fn)) continue;
      if (canCarry(fn, inner, code)) chosen.push(fn);
      search(inner);
    }
  };
  const topLevel = ownNodes(program);
  if (!topLevel.some(mayHideGlobal)) search(topLevel);
  return chosen;
}
