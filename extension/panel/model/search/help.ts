// A word of help for a search with a term that can match nothing.
import { closest, distance } from "fastest-levenshtein";
import { matchesGlob } from "../../../../shared/glob.js";
import { numberOf } from "./fields.js";
import { loggerTest, valueTest } from "./query.js";
import { builtInKey, type Term, wantedTermsIn } from "./syntax.js";
import type { Vocabulary } from "./vocabulary.js";

const SHOWN_VALUES = 4;

/** `spell` gives a candidate's other readings, such as the parts of a dotted name. */
function didYouMean(
  typed: string,
  candidates: Iterable<string>,
  spell = (text: string) => [text],
): string {
  const readings = new Map(
    [...candidates].flatMap(spell).map((text) => [text.toLowerCase(), text]),
  );
  const wanted = typed.toLowerCase().slice(0, 100);
  const nearest = readings.size ? closest(wanted, [...readings.keys()]) : "";
  const isNear = nearest && distance(wanted, nearest) <= Math.max(2, wanted.length / 4);
  return isNear ? ` Did you mean ${readings.get(nearest)}?` : "";
}

function helpForLogger(term: Term, { loggers }: Vocabulary): string | undefined {
  if ([...loggers].some(loggerTest(term))) return undefined;
  const guess = didYouMean(term.value, loggers, (name) => [name, ...name.split(".")]);
  return `No logger's name matches "${term.value}".${guess}`;
}

function helpForField(term: Term, { fields }: Vocabulary): string | undefined {
  const { key = "", operator, value } = term;
  const paths = [...fields.keys()].filter((path) => path === key || path.endsWith(`.${key}`));
  if (!paths.length)
    return `No recent record has a field "${key}".${didYouMean(key, fields.keys())}`;
  const isComparison = operator !== "=" && operator !== ":";
  if (operator === "!=" || (isComparison && !isFinite(numberOf(value)))) return undefined;
  const valuesAt = (path: string): string[] => [...(fields.get(path) ?? [])];
  const pathWith = (asked: Term): string | undefined =>
    paths.find((path) => valuesAt(path).some(valueTest(asked)));
  const path = pathWith(term);
  // A field at the very path hides those of that name further in.
  if (path) return path === key || operator === ":" ? undefined : `Did you mean ${path}?`;
  const values = [...new Set(paths.flatMap(valuesAt))];
  const recent = `Recent values: ${values.slice(0, SHOWN_VALUES).join(", ")}.`;
  if (!values.length) return undefined;
  if (isComparison) {
    const hasNumbers = values.some((text) => !isNaN(numberOf(text)));
    return hasNumbers
      ? undefined
      : `${operator} compares numbers, and ${key} holds none. ${recent}`;
  }
  const isPart = operator === "=" && isNaN(numberOf(value)) && pathWith({ ...term, operator: ":" });
  const advice = isPart ? `For a part of the value, write ${key}:${value}.` : recent;
  return `No record has ${key} "${value}". ${advice}`;
}

/** Why a search that found nothing did not, as far as this term tells. */
function helpWithoutHits(term: Term, vocabulary: Vocabulary): string | undefined {
  const { key, value, isQuoted } = term;
  const builtIn = builtInKey(term);
  if (key === undefined) {
    return !isQuoted && /^(or|and|not)$/.test(value)
      ? `"${value}" is searched for as a word. To combine terms, write ${value.toUpperCase()}.`
      : undefined;
  }
  if (builtIn !== "scope" && builtIn !== "source")
    return builtIn ? undefined : helpForField(term, vocabulary);
  const names = builtIn === "scope" ? vocabulary.scopes : vocabulary.sources;
  const isKnown = [...names].some((name) =>
    matchesGlob(name, builtIn === "scope" ? value || "*" : `*${value}*`),
  );
  return isKnown ? undefined : `No ${builtIn} is named "${value}".${didYouMean(value, names)}`;
}

/** Every logger is known, so a wrong name is told at once. Fields are known only from a sample. */
export function helpFor(
  query: string,
  hasHits: boolean,
  vocabulary: () => Vocabulary,
): string | undefined {
  for (const term of wantedTermsIn(query)) {
    const isLogger = builtInKey(term) === "logger";
    if (hasHits && !isLogger) continue;
    const help = (isLogger ? helpForLogger : helpWithoutHits)(term, vocabulary());
    if (help) return help;
  }
  return undefined;
}
