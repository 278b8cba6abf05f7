import MagicString from "magic-string";

const EXAMPLE = /\bexample:\s+("(?:[^"\\]|\\.)*"|'[^']*'),?/g;

/** Each redaction rule has an example for its reader and its test, which no page has a use for. */
export const dropRuleExamples = () => ({
  name: "drop-rule-examples",
  transform(code, id) {
    if (!id.includes("/shared/redaction/rules/")) return undefined;
    const out = new MagicString(code).replace(EXAMPLE, "");
    return { code: out.toString(), map: out.generateMap({ hires: "boundary" }) };
  },
});
