// Rewrites async functions so that they keep their scope. Only synchronous calls are added, around
// each point where a function can suspend or wake, so the order of execution stays the same. No
// line break is added or removed.
//
// Top-level `await` needs nothing: a module starts in no scope, and since every function gives its
// scope up when it suspends, the module wakes in none too.
import type MagicString from "magic-string";
import type { Step } from "../../context/frame-steps.js";
import { childrenOf, endOfNext, isFunction, type Node } from "../syntax/ast.js";
import { isAwaitUsing } from "./choose-functions.js";
import {
  awaitedItems,
  type ImportPattern,
  importPatternAround,
  isImport,
} from "./dynamic-imports.js";
import { around, FRAME, OPEN_FRAME, take } from "./frame-text.js";

const PAUSE = take("pause");
const RESUME = take("resume");
const THEN_PAUSE = `}finally{${PAUSE}}`;
const THEN_RESUME = `}finally{${RESUME}}`;
const ENDS_IN_EXPRESSION = /^(Expression|Return|Throw)Statement$|^VariableDeclaration$/;

/** Where a function's signature ends: at its block, or just after its arrow. */
export function startOfBody(fn: Node, code: string): number {
  if (fn.body.type === "BlockStatement") return fn.body.start;
  const signature = childrenOf(fn).filter((child) => child !== fn.body);
  return endOfNext(/=>/, code, Math.max(fn.start, ...signature.map(({ end }) => end)));
}

/** Rewrites one function. Those inside it must have been rewritten before. */
function rewriteFunction(fn: Node, code: string, out: MagicString): void {
  let hiddenNames = 0;
  const newName = (): string => `${FRAME}${++hiddenNames}`;
  const wrappedEnds = new Set<number>();
  const importPatterns = new Map<Node, ImportPattern>();

  // Inner nodes are rewritten first, so each wrap goes outside those already made.
  function wrap(start: number, end: number, before: string, after: string): void {
    if (start === end) out.appendLeft(start, before + after);
    else out.prependRight(start, before).appendLeft(end, after);
    wrappedEnds.add(end);
  }
  const wrapNode = (node: Node, before: string, after: string): void =>
    wrap(node.start, node.end, before, after);
  const pass = (node: Node, step: Step): void => wrapNode(node, ...around(step));
  /** Takes a step, and then evaluates `node`. */
  const precede = (node: Node, step: Step): void => wrapNode(node, `(${take(step)},`, ")");

  function rewriteSuspension(node: Node): void {
    // From the keyword on, so that an annotation stays with the argument.
    const keywordEnd = node.start + (node.type === "AwaitExpression" ? "await" : "yield").length;
    if (node.delegate) pass(node.argument, "delegate");
    else if (node.argument) wrap(keywordEnd, node.end, ...around("pause"));
    else out.appendLeft(node.end, ` ${around("pause").join("void 0")}`);
    pass(node, node.type === "YieldExpression" && !node.delegate ? "adopt" : "resume");
  }

  function rewriteAwait(node: Node, ancestors: Node[]): void {
    const pattern = importPatternAround(node, ancestors);
    if (!pattern) return rewriteSuspension(node);
    importPatterns.set(pattern.node, pattern);
    // The function pauses ahead of the whole pattern, but the app's own code there needs the scope.
    for (const item of awaitedItems(node).filter((item) => !isImport(item))) {
      precede(item, "resume");
      pass(item, "pause");
    }
  }

  function rewriteImportPattern({ kind, node }: ImportPattern): void {
    if (kind === "statement") return wrapNode(node, `{${PAUSE};`, `;${RESUME}}`);
    if (kind === "declarator") {
      return wrapNode(node, ` ${newName()}=${PAUSE},`, `,${newName()}=${RESUME}`);
    }
    if (kind === "call") {
      // The call itself belongs in the scope, and spreading an empty list adds no argument.
      const resume = `...${around("resume").join("[]")},`;
      const calleeEnd = (node.typeParameters ?? node.typeArguments ?? node.callee).end;
      if (calleeEnd < node.end) out.appendLeft(endOfNext(/\(/, code, calleeEnd), resume);
    }
    precede(node, "pause");
    pass(node, "resume");
  }

  /** `await using x = y` becomes a constant and a hidden resource that disposes of it. */
  function rewriteAwaitUsing(declaration: Node): void {
    const declarators: Node[] = declaration.declarations;
    declarators.forEach(({ id, start, end }, index) => {
      const from = declarators[index - 1]?.end ?? declaration.start;
      const lineBreaks = code.slice(from, start).replace(/[^\n]/g, "");
      out.overwrite(from, start, `${lineBreaks}const `, { contentOnly: true });
      const resource = `await using ${newName()}=${around("resource").join(id.name)}`;
      out.appendLeft(end, `;${resource};using ${newName()}=${FRAME}(null,"pauser",${id.name});`);
    });
  }

  /** `labelled` is the loop with its labels, which must stay next to it. */
  function rewriteLoop(loop: Node, labelled: Node): void {
    if (loop.await) pass(loop.right, "iterate");
    if (isAwaitUsing(loop.left)) wrapNode(loop.body, "try{", THEN_PAUSE);
    wrapNode(loop.body, `{${RESUME};`, "}");
    wrapNode(labelled, "try{", THEN_RESUME);
  }

  function rewrite(node: Node, ancestors: Node[]): void {
    if (node.type === "AwaitExpression") rewriteAwait(node, ancestors);
    else if (node.type === "YieldExpression") rewriteSuspension(node);
    // An async generator awaits what it returns.
    else if (node.type === "ReturnStatement" && fn.generator && node.argument) {
      wrapNode(node.argument, "(", ")");
      pass(node.argument, "pause");
    } else if (node.type === "TryStatement") {
      for (const block of [node.handler?.body, node.finalizer]) {
        if (block) out.appendLeft(block.start + 1, `${RESUME};`);
      }
    } else if (node.type === "BlockStatement" && node.body.some(isAwaitUsing)) {
      node.body.filter(isAwaitUsing).forEach(rewriteAwaitUsing);
      if (node !== fn.body) wrap(node.start + 1, node.end - 1, "try{", THEN_RESUME);
    }
  }

  /** A next line that could not continue `x++` or a bare `yield` could continue an added call. */
  function needsSemicolon(node: Node, parent: Node | undefined): boolean {
    const isLoopHead = parent?.init === node || parent?.left === node;
    return (
      ENDS_IN_EXPRESSION.test(node.type) &&
      wrappedEnds.has(node.end) &&
      !isLoopHead &&
      !isAwaitUsing(node)
    );
  }

  function visit(node: Node, ancestors: Node[]): void {
    if (isFunction(node)) return;
    const lineage = [node, ...ancestors];
    for (const child of childrenOf(node)) visit(child, lineage);
    rewrite(node, ancestors);
    if (needsSemicolon(node, ancestors[0])) out.appendLeft(node.end, ";");
    const pattern = importPatterns.get(node);
    if (pattern) rewriteImportPattern(pattern);
    if (ancestors[0]?.type === "LabeledStatement") return;
    let loop = node;
    while (loop.type === "LabeledStatement") loop = loop.body;
    if (loop.type === "ForOfStatement" && (loop.await || isAwaitUsing(loop.left))) {
      rewriteLoop(loop, node);
    }
  }

  visit(fn.body, []);
  if (fn.body.type === "BlockStatement") {
    const directive = (fn.body.body as Node[]).findLast((node) => node.directive !== undefined);
    const open = `${directive ? ";" : ""}${OPEN_FRAME}try{`;
    wrap(directive?.end ?? fn.body.start + 1, fn.body.end - 1, open, THEN_PAUSE);
  } else {
    wrap(startOfBody(fn, code), fn.end, `{${OPEN_FRAME}try{return(`, `)${THEN_PAUSE}}`);
  }
}

export function carryScopes(functions: Node[], code: string, out: MagicString): void {
  const innerFirst = functions.toSorted((a, b) => b.start - a.start);
  for (const fn of innerFirst) rewriteFunction(fn, code, out);
}
