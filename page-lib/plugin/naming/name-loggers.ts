import type MagicString from "magic-string";
import type { Node } from "../syntax/ast.js";
import { getLoggerCalls } from "./get-logger-calls.js";
import { isLogtree, type Resolve } from "./is-logtree.js";
import { loggerNameOf } from "./logger-name.js";

/** Replaces the argument of `getLogger(import.meta)`, which after bundling names only the bundle. */
export async function nameLoggers(
  program: Node,
  { path, root, resolve }: { path: string; root: string; resolve: Resolve },
  out: MagicString,
): Promise<void> {
  for (const { argument, specifier } of getLoggerCalls(program)) {
    if (argument.meta?.name !== "import" || !(await isLogtree(specifier, path, resolve))) continue;
    const name = JSON.stringify(loggerNameOf(path, root));
    out.overwrite(argument.start, argument.end, name, { contentOnly: true });
  }
}
