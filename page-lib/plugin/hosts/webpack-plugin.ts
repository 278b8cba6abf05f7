import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkOptions } from "../check-options.js";
import { SCRIPT_FILE } from "../files/select.js";
import type { LogtreePluginOptions } from "../options.js";

interface Compiler {
  options: { module: { rules: unknown[] } };
}

/** `entryUrl` is that of a built entry, which the loader lies beside. */
export function webpackPlugin(
  options: LogtreePluginOptions,
  entryUrl: string,
): { apply(compiler: unknown): void } {
  checkOptions(options);
  const loader = join(dirname(fileURLToPath(entryUrl)), "loader.js");
  const rule = (enforce: "pre" | "post"): object => ({
    test: SCRIPT_FILE,
    enforce,
    use: [{ loader, options: { ...options, onlyBeforeTranspiler: enforce === "pre" } }],
  });
  return {
    apply(compiler) {
      // The safest place is last, when frameworks' compilers and type checkers have had the code as
      // it was written. But a transpiler may leave no async function to rewrite, so the loader also
      // gets a turn just before one. The first rule of each kind is the last to run.
      (compiler as Compiler).options.module.rules.unshift(rule("pre"), rule("post"));
    },
  };
}
