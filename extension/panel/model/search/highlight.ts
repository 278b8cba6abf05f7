import { type Pattern, regexPattern, type Span, textPattern } from "./pattern.js";
import { builtInKey, type Term, wantedTermsIn } from "./syntax.js";

const MAX_HITS = 100;
/** A pattern is tried from each hit to the end, and this runs while the list is drawn. */
const MAX_TEXT = 10_000;

/** The hits in a text, in order and apart from each other. */
export type Highlighter = (text: string) => Span[];

function patternsOf(term: Term): Pattern[] {
  const { key, operator, value, flags } = term;
  try {
    if (flags !== undefined) return [regexPattern(value, flags)];
  } catch {
    return [];
  }
  if (key === undefined) return [textPattern(value)];
  if (builtInKey(term) || (operator !== "=" && operator !== ":")) return [];
  return value.split("*").map((piece) => textPattern(piece.replace(/(?<=.),$/, "")));
}

export function highlighterFor(query: string): Highlighter {
  const patterns = wantedTermsIn(query).flatMap(patternsOf);
  return (text) => {
    const spans = patterns.flatMap(({ spansIn }) => spansIn(text.slice(0, MAX_TEXT), MAX_HITS));
    const merged: Span[] = [];
    for (const span of spans.sort(([a], [b]) => a - b)) {
      const last = merged.at(-1);
      if (last && span[0] <= last[1]) last[1] = Math.max(last[1], span[1]);
      else merged.push(span);
    }
    return merged;
  };
}
