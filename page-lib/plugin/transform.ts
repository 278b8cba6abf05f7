// What every build tool's plugin does to a module. A program that works without the plugin must
// work the same with it, so whatever goes wrong here leaves the code as it was.
import MagicString from "magic-string";
import { chooseFunctions } from "./carry/choose-functions.js";
import { carryMarked, MARK, markFunctions } from "./carry/marks.js";
import { carryScopes } from "./carry/rewrite.js";
import { checkOptions } from "./check-options.js";
import { rootFor, withSlashes } from "./files/paths.js";
import { isScript, optsOut, selectorFor } from "./files/select.js";
import type { Resolve } from "./naming/is-logtree.js";
import { nameLoggers } from "./naming/name-loggers.js";
import type { LogtreePluginOptions } from "./options.js";
import type { Node } from "./syntax/ast.js";
import { type Language, languageOf, parse } from "./syntax/parse.js";

export interface Module {
  code: string;
  path: string;
  /** With its `?`. */
  query?: string;
  root: string;
  resolve: Resolve;
  /** Where the tool knows better than the file's extension. */
  language?: Language;
  /** Leaves the rewriting to `transformChunk`. */
  marksOnly?: boolean;
  precedesReactCompiler?: () => boolean;
}

export interface Edited {
  code: string;
  /** The source map as JSON, which is costly enough to be made only on demand. */
  map(source: string): string;
}

export type Transform = (module: Module) => Promise<Edited | undefined>;

async function edit(
  code: string,
  language: Language,
  change: (program: Node, out: MagicString) => void | Promise<void>,
): Promise<Edited | undefined> {
  try {
    const program = parse(code, language);
    if (!program) return undefined;
    const out = new MagicString(code);
    await change(program, out);
    const edited = out.toString();
    // The last guard against syntax that the rewriting did not foresee.
    if (edited === code || !parse(edited, language)) return undefined;
    return {
      code: edited,
      map: (source) =>
        out.generateMap({ source, hires: "boundary", includeContent: true }).toString(),
    };
  } catch {
    return undefined;
  }
}

/** Throws if the options are wrong. The transform itself never does. */
export function makeTransform(options: LogtreePluginOptions): Transform {
  checkOptions(options);
  const reachOf = selectorFor(options);

  return async (module) => {
    const { code, query = "", resolve } = module;
    const path = withSlashes(module.path);
    const mayName = code.includes("import.meta") && code.includes("getLogger");
    const mayCarry = /\basync\b/.test(code);
    if (!(mayName || mayCarry) || !isScript(path, query)) return undefined;

    const root = rootFor(path, module.root);
    const reach = reachOf(path, root);
    const names = mayName && reach !== "nothing";
    const carries = mayCarry && reach === "everything";
    if (!(names || carries) || optsOut(path, code)) return undefined;

    return edit(code, module.language ?? languageOf(path), async (program, out) => {
      if (names) await nameLoggers(program, { path, root, resolve }, out);
      if (!carries) return;
      const functions = chooseFunctions(program, code, module.precedesReactCompiler?.());
      if (module.marksOnly) markFunctions(functions, code, out);
      else carryScopes(functions, code, out);
    });
  };
}

/** Rewrites the functions that were marked in a chunk's modules. */
export async function transformChunk(code: string): Promise<Edited | undefined> {
  if (!code.includes(MARK)) return undefined;
  return edit(code, "js", (chunk, out) => carryMarked(chunk, code, out));
}
