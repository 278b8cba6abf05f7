import type MagicString from "magic-string";
import { descendants, type Node } from "./ast.js";

/** Replaces the argument of `getLogger(import.meta)`, which after bundling names only the bundle. */
export function nameLoggers(program: Node, name: string, out: MagicString): void {
  const specifiers = (program.body as Node[])
    .filter((statement) => statement.type === "ImportDeclaration")
    .flatMap((statement) => statement.specifiers as Node[]);
  // Whatever module it comes from: apps often re-export it from their own logging set-up.
  const names = specifiers
    .filter(({ imported }) => imported?.name === "getLogger")
    .map(({ local }) => local.name);
  for (const { type, callee, arguments: args } of descendants(program)) {
    if (type !== "CallExpression" || args[0]?.meta?.name !== "import") continue;
    if (names.includes(callee.name) || callee.property?.name === "getLogger") {
      out.overwrite(args[0].start, args[0].end, JSON.stringify(name), { contentOnly: true });
    }
  }
}
