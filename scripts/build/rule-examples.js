import MagicString from "magic-string";
import { Visitor } from "vite";

const EXAMPLE = /\b(?:example|source):\s+("(?:[^"\\]|\\.)*"|'[^']*'),?/g;

/**
 * Takes out of the redaction rules what only their reader and their tests need: each row's example
 * and source, and the line breaks in word lists, which a minifier would keep.
 * @returns {import("vite").Plugin}
 */
export const dropRuleExamples = () => ({
  name: "drop-rule-examples",
  transform(code, id) {
    if (!id.includes("/shared/redaction/")) return undefined;
    const out = new MagicString(code);
    if (id.includes("/rules/")) out.replace(EXAMPLE, "");
    new Visitor({
      TemplateElement({ start, end }) {
        for (const { 0: gap, index } of code.slice(start, end).matchAll(/\n\s+/g))
          out.overwrite(start + index, start + index + gap.length, " ");
      },
    }).visit(this.parse(code));
    return { code: out.toString(), map: out.generateMap({ hires: "boundary" }) };
  },
});
