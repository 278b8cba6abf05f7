// Rewrites async functions so that they keep their scope. Only synchronous calls are added, around
// each point where a function can suspend or wake, so the order of execution stays the same.
//
// Top-level `await` needs nothing: a module starts in no scope, and since every function gives its
// scope up when it suspends, the module wakes in none too.
import type MagicString from "magic-string";
import { childrenOf, descendants, isFunction, type Node } from "./ast.js";

export const MAKE_FRAME = "__logtreeFrame";
const FRAME = "__logtree";

const isAwaitUsing = (node: Node | undefined): boolean => node?.kind === "await using";
const ownNodes = (fn: Node): Node[] => [...descendants(fn.body, (node) => !isFunction(node))];

/** The body moves into a `try` block, where a function may not share its name with a `var`. */
function hasHoistingClash(fn: Node, own: Node[]): boolean {
  const statements: Node[] = fn.body.type === "BlockStatement" ? fn.body.body : [];
  const functions = statements.filter(isFunction).map(({ id }) => id.name as string);
  const variables = own
    .filter((node) => node.kind === "var")
    .flatMap((node) => (node.declarations as Node[]).flatMap(({ id }) => [...descendants(id)]));
  return (
    new Set(functions).size < functions.length ||
    variables.some(({ name }) => functions.includes(name))
  );
}

/** A function left as it is loses its scope at the first `await`, but never gets a wrong one. */
function shouldCarry(fn: Node): boolean {
  if (!fn.async || !fn.body) return false;
  const own = ownNodes(fn);
  const suspends = own.some(
    (node) => node.type === "AwaitExpression" || node.await === true || isAwaitUsing(node),
  );
  const disposesAfterLoop = own.some(
    (node) => node.type === "ForStatement" && isAwaitUsing(node.init),
  );
  return (suspends || fn.generator) && !disposesAfterLoop && !hasHoistingClash(fn, own);
}

/** Returns whether anything changed. */
export function carryScopes(program: Node, code: string, out: MagicString): boolean {
  let isChanged = false;
  let resources = 0;
  // Inner nodes are rewritten first, so each wrap goes outside those already made.
  const wrap = (start: number, end: number, before: string, after: string): void => {
    if (start === end) out.appendLeft(start, before + after);
    else out.prependRight(start, before).appendLeft(end, after);
  };
  const wrapNode = (node: Node, before: string, after: string): void =>
    wrap(node.start, node.end, before, after);
  const resumeIn = (block: Node): void =>
    void out.appendLeft(block.start + 1, `${FRAME}.resume();`);
  const THEN_RESUME = `}finally{${FRAME}.resume()}`;
  const THEN_PAUSE = `}finally{${FRAME}.pause()}`;

  /** Where `pattern` next ends, past any comments. */
  function after(pattern: RegExp, from: number): number {
    const search = new RegExp(`/\\*[^]*?\\*/|//.*|(${pattern.source})`, "g");
    search.lastIndex = from;
    for (let match; (match = search.exec(code));) if (match[1]) break;
    return search.lastIndex;
  }

  function openFrame(fn: Node): void {
    isChanged = true;
    const open = `const ${FRAME}=${MAKE_FRAME}();try{`;
    if (fn.body.type !== "BlockStatement") {
      const start = after(/=>/, fn.params.at(-1)?.end ?? fn.start);
      return wrap(start, fn.end, `{${open}return(`, `)${THEN_PAUSE}}`);
    }
    const directive = (fn.body.body as Node[]).findLast((statement) => statement.directive);
    wrap(directive?.end ?? fn.body.start + 1, fn.body.end - 1, `;${open}`, THEN_PAUSE);
  }

  function rewriteSuspension(node: Node): void {
    const keywordEnd = node.delegate ? after(/\*/, node.start) : node.start + "await".length;
    if (node.delegate) wrap(keywordEnd, node.end, ` ${FRAME}.iterate(`, ",true)");
    else wrap(keywordEnd, node.end, ` ${FRAME}.pause(`, ")");
    // A line that could not continue a bare `yield` could continue the call that replaces it.
    const needsSemicolon = !node.argument && after(/\S/, node.end) === after(/[([`+/-]/, node.end);
    const wake = node.type === "YieldExpression" && !node.delegate ? "adopt" : "resume";
    wrapNode(node, `${FRAME}.${wake}(`, needsSemicolon ? ");" : ")");
  }

  /** `await using x = y` becomes a constant and a hidden resource that disposes of it. */
  function rewriteAwaitUsing(declaration: Node): void {
    const declarators: Node[] = declaration.declarations;
    declarators.forEach(({ id, start, end }, index) => {
      const from = declarators[index - 1]?.end ?? declaration.start;
      out.overwrite(from, start, ";const ", { contentOnly: true });
      const hidden = `${FRAME}${++resources}`;
      out.appendLeft(
        end,
        `;await using ${hidden}=${FRAME}.resource(${id.name});using ${hidden}p=${FRAME}.pauserFor(${id.name})`,
      );
    });
  }

  /** `labelled` is the loop with its labels, which must stay next to it. */
  function rewriteLoop(loop: Node, labelled: Node): void {
    if (loop.await) wrapNode(loop.right, `${FRAME}.iterate((`, "))");
    const disposes = isAwaitUsing(loop.left);
    wrapNode(
      loop.body,
      `{${FRAME}.resume();${disposes ? "try{" : ""}`,
      `${disposes ? THEN_PAUSE : ""}}`,
    );
    wrapNode(labelled, "try{", THEN_RESUME);
  }

  function rewrite(node: Node, owner: Node): void {
    if (node.type === "AwaitExpression" || node.type === "YieldExpression") rewriteSuspension(node);
    // An async generator awaits what it returns.
    else if (node.type === "ReturnStatement" && owner.generator && node.argument) {
      wrapNode(node.argument, ` ${FRAME}.pause((`, "))");
    } else if (node.type === "TryStatement") {
      if (node.handler) resumeIn(node.handler.body);
      if (node.finalizer) resumeIn(node.finalizer);
    } else if (node.type === "BlockStatement" && node.body.some(isAwaitUsing)) {
      node.body.filter(isAwaitUsing).forEach(rewriteAwaitUsing);
      if (node !== owner.body) wrap(node.start + 1, node.end - 1, "try{", THEN_RESUME);
    }
  }

  function visit(node: Node, owner: Node | undefined, isLabelled = false): void {
    if (isFunction(node)) {
      const carries = shouldCarry(node);
      for (const parameter of node.params) visit(parameter, undefined);
      if (node.body) visit(node.body, carries ? node : undefined);
      if (carries) openFrame(node);
      return;
    }
    for (const child of childrenOf(node)) visit(child, owner, node.type === "LabeledStatement");
    if (!owner) return;
    rewrite(node, owner);
    let loop = node;
    while (loop.type === "LabeledStatement") loop = loop.body;
    if (!isLabelled && loop.type === "ForOfStatement" && (loop.await || isAwaitUsing(loop.left))) {
      rewriteLoop(loop, node);
    }
  }

  visit(program, undefined);
  return isChanged;
}
