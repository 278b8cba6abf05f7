// The plugin has its own parser, since a loader or an esbuild plugin is handed none, and those of
// the other tools differ in what they accept.
import { parse as parseWithBabel, type ParserPlugin } from "@babel/parser";
import type { Node } from "./ast.js";

export type Language = "js" | "ts" | "tsx";

/** What may be TypeScript is read as such: as JavaScript, `await f<T>(x)` is two comparisons. */
export function languageOf(path: string): Language {
  if (/\.[cm]?jsx?$/.test(path)) return "js";
  return path.endsWith(".tsx") ? "tsx" : "ts";
}

const PROPOSALS: ParserPlugin[] = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "sourcePhaseImports",
];

function dialectsOf(code: string, language: Language): ParserPlugin[][] {
  const syntax: Record<Language, ParserPlugin[]> = {
    js: code.includes("@flow") ? ["jsx", "flow"] : ["jsx"],
    ts: ["typescript"],
    tsx: ["typescript", "jsx"],
  };
  // The two kinds of decorator cannot be read at once.
  return [
    [...syntax[language], "decorators"],
    [...syntax[language], "decorators-legacy"],
  ];
}

/** Reads a module or a script. Gives nothing for code that it cannot read. */
export function parse(code: string, language: Language): Node | undefined {
  for (const dialect of dialectsOf(code, language)) {
    try {
      return parseWithBabel(code, {
        sourceType: "unambiguous",
        plugins: ["estree", ...dialect, ...PROPOSALS],
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
        attachComment: false,
        createImportExpressions: true,
        createParenthesizedExpressions: true,
      }).program as unknown as Node;
    } catch {
      // A real syntax error is the build tool's to report.
    }
  }
  return undefined;
}
