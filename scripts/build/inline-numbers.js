import MagicString from "magic-string";
import { Visitor } from "vite";

const isNamedNumber = ({ id, init }) =>
  /^[A-Z][A-Z_]+$/.test(id.name) && typeof init?.value === "number";

/**
 * Puts a module's named numbers in their places. Bundlers make variables of them, which minifiers
 * keep and the scanner would read at each character.
 */
export const inlineNumbers = () => ({
  name: "inline-numbers",
  transform(code, id) {
    if (id.includes("/node_modules/") || !id.endsWith(".ts")) return undefined;
    const program = this.parse(code);
    const declarators = program.body
      .filter(({ kind }) => kind === "const")
      .flatMap(({ declarations }) => declarations.filter(isNamedNumber));
    const numbers = new Map(declarators.map(({ id, init }) => [id.name, init.raw]));
    // Replacing any other name that is no reference gives a syntax error, which fails the build.
    const leftAlone = new Set(declarators.map(({ id }) => id.start));
    const out = new MagicString(code);
    new Visitor({
      Property: ({ key }) => leftAlone.add(key.start),
      Identifier({ name, start, end }) {
        if (numbers.has(name) && !leftAlone.has(start))
          out.overwrite(start, end, numbers.get(name));
      },
    }).visit(program);
    return { code: out.toString(), map: out.generateMap({ hires: "boundary" }) };
  },
});
