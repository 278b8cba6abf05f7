// Rollup keeps dead code that stands in a `try` block, and all that it imports. So under Rollup a
// module's functions are only marked, and are rewritten in the chunk, once it has been shaken.
import type MagicString from "magic-string";
import type { Node } from "../syntax/ast.js";
import { chooseFunctions } from "./choose-functions.js";
import { carryScopes, startOfBody } from "./rewrite.js";

export const MARK = "/*logtree:carry*/";

export function markFunctions(functions: Node[], code: string, out: MagicString): void {
  for (const fn of functions) out.appendLeft(startOfBody(fn, code), MARK);
}

export function carryMarked(chunk: Node, code: string, out: MagicString): void {
  const isMarked = (fn: Node): boolean =>
    code.slice(fn.params.at(-1)?.end ?? fn.start, fn.body.start).includes(MARK);
  carryScopes(chooseFunctions(chunk, code).filter(isMarked), code, out);
}
