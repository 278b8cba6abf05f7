// A typed regular expression runs on RE2, whose time is linear in the text, so that none can freeze
// the panel as the browser's own engine would on `/.*timeout/`.
import { RE2JS } from "re2js";

/** The time is linear in this too. */
const MAX_INSTRUCTIONS = 500;
const FLAGS: Record<string, number> = {
  i: RE2JS.CASE_INSENSITIVE,
  m: RE2JS.MULTILINE,
  s: RE2JS.DOTALL,
};

export type Span = [start: number, end: number];

export interface Pattern {
  test(text: string): boolean;
  /** At most `limit` matches that are not empty. */
  spansIn(text: string, limit: number): Span[];
}

function compile(source: string, flags: string): RE2JS {
  if (/\(\?<?[=!]|\\[1-9]|\\k</.test(source.replaceAll("\\\\", ""))) {
    throw new SyntaxError(
      `/${source}/ looks around or refers back, which could freeze the panel. Use a second term, or -/…/.`,
    );
  }
  try {
    const bits = [...flags].reduce((all, flag) => all | (FLAGS[flag] ?? 0), 0);
    return RE2JS.compile(RE2JS.translateRegExp(source), bits);
  } catch (error) {
    const why = (error as Error).message.replace(/^error parsing regexp: |: `[^]*$/g, "");
    throw new SyntaxError(`/${source}/ is not a regular expression: ${why}.`, { cause: error });
  }
}

export function regexPattern(source: string, flags: string): Pattern {
  const regex = compile(source, flags);
  if (regex.programSize() > MAX_INSTRUCTIONS)
    throw new SyntaxError(`/${source}/ is too large. Use smaller counts in {…}.`);
  return {
    test: (text) => regex.test(text),
    spansIn(text, limit) {
      const spans: Span[] = [];
      const matcher = regex.matcher(text);
      for (let count = 0; count < limit && matcher.find(); count++) {
        if (matcher.end() > matcher.start()) spans.push([matcher.start(), matcher.end()]);
      }
      return spans;
    },
  };
}

export const escapeRegExp = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Plain text in any letter case, which the browser's engine finds fastest. */
export function textPattern(wanted: string): Pattern {
  const source = escapeRegExp(wanted);
  const regex = new RegExp(source, "i");
  return {
    test: (text) => text.length >= wanted.length && regex.test(text),
    spansIn(text, limit) {
      const spans: Span[] = [];
      for (const { index, 0: hit } of wanted ? text.matchAll(new RegExp(source, "gi")) : []) {
        if (spans.push([index, index + hit.length]) >= limit) break;
      }
      return spans;
    },
  };
}
