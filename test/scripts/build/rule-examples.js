import MagicString from "magic-string";

const EXAMPLE = /\b(?:example|source):\s+("(?:[^"\\]|\\.)*"|'[^']*'),?/g;

/** Each redaction rule has an example, and an exception its source. No page has a use for either. */
export const dropRuleExamples = () => ({
  name: "drop-rule-examples",
  transform(code, id) {
    if (!id.includes("/shared/redaction/rules/")) return undefined;
    const out = new MagicString(code).replace(EXAMPLE, "");
    return { code: out.toString(), map: out.generateMap({ hires: "boundary" }) };
  },
});
