import MagicString from "magic-string";
import { Visitor } from "vite";

/** @param {import("vite").ESTree.VariableDeclarator} declarator */
function asNamedNumber({ id, init }) {
  if (id.type !== "Identifier" || !/^[A-Z][A-Z_]+$/.test(id.name)) return [];
  if (init?.type !== "Literal" || typeof init.value !== "number") return [];
  return [{ name: id.name, start: id.start, text: init.raw }];
}

/**
 * Puts a module's named numbers in their places. Bundlers make variables of them, which minifiers
 * keep and the scanner would read at each character.
 * @returns {import("vite").Plugin}
 */
export const inlineNumbers = () => ({
  name: "inline-numbers",
  transform(code, id) {
    if (id.includes("/node_modules/") || !id.endsWith(".ts")) return undefined;
    const program = this.parse(code);
    const declared = program.body.flatMap((node) =>
      node.type === "VariableDeclaration" && node.kind === "const"
        ? node.declarations.flatMap(asNamedNumber)
        : [],
    );
    const numbers = new Map(declared.map(({ name, text }) => [name, text]));
    // Replacing any other name that is no reference gives a syntax error, which fails the build.
    const leftAlone = new Set(declared.map(({ start }) => start));
    const out = new MagicString(code);
    new Visitor({
      Property: ({ key }) => leftAlone.add(key.start),
      Identifier({ name, start, end }) {
        const text = numbers.get(name);
        if (text && !leftAlone.has(start)) out.overwrite(start, end, text);
      },
    }).visit(program);
    return { code: out.toString(), map: out.generateMap({ hires: "boundary" }) };
  },
});
