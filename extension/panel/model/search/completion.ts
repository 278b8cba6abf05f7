import type { NamedLevel } from "../../../../shared/levels.js";
import { nameInQuery, valueInQuery } from "./fields.js";
import type { Vocabulary } from "./vocabulary.js";

const MAX_SUGGESTIONS = 8;
const KEYWORDS = ["level>=", "logger:", "scope:", "source:", "is:rewound"];
/** The term that ends at the caret: what leads into it, its key and operator, and the rest. */
const OPEN_TERM = /(?:^|[\s(])-?\(*(?:([\p{L}_$][\p{L}\d_$.-]*)(>=|<=|!=|[=<>]|: ?))?([^\s()"]*)$/u;

export interface Suggestion {
  text: string;
  /** What it is: a logger, a field, a value, an earlier search. */
  kind: string;
  /** The whole search with it in place, and where the caret then goes. */
  query: string;
  caret: number;
}

/** Those that start with what was typed come first, and then the shorter. */
function best(candidates: Iterable<string>, typed: string): string[] {
  const wanted = typed.toLowerCase();
  const rank = (text: string): number => (text.toLowerCase().startsWith(wanted) ? 0 : 1);
  const found = [...candidates].filter(
    (text) => text !== typed && text.toLowerCase().includes(wanted),
  );
  if (typed) found.sort((a, b) => rank(a) - rank(b) || a.length - b.length);
  return found.slice(0, MAX_SUGGESTIONS);
}

function valuesFor(
  key: string,
  vocabulary: Vocabulary,
  levels: readonly NamedLevel[],
): [kind: string, Iterable<string>] {
  const word = key.toLowerCase();
  if (word === "logger") return [word, vocabulary.loggers];
  if (word === "scope") return [word, vocabulary.scopes];
  if (word === "source") return [word, vocabulary.sources];
  if (word !== "level") return ["value", vocabulary.fields.get(key) ?? []];
  return [word, levels.filter(({ value }) => value > 0).map(({ name }) => name.toLowerCase())];
}

export function suggest(
  query: string,
  caret: number,
  vocabulary: Vocabulary,
  levels: readonly NamedLevel[],
  history: readonly string[],
): Suggestion[] {
  const earlier = best(history, query.trim()).map((text) => ({
    text,
    kind: "earlier",
    query: text,
    caret: text.length,
  }));
  const [match, key, , typed = ""] =
    OPEN_TERM.exec(query.slice(Math.max(0, caret - 200), caret)) ?? [];
  if (!query.trim() || match === undefined || (!key && !typed)) return query.trim() ? [] : earlier;
  const offer = (kind: string, text: string, insert: string): Suggestion => {
    const head = query.slice(0, caret - typed.length) + insert;
    return { text, kind, query: head + query.slice(caret), caret: head.length };
  };
  if (key) {
    const [kind, values] = valuesFor(key, vocabulary, levels);
    return best(values, typed).map((value) => offer(kind, value, `${valueInQuery(value)} `));
  }
  return [
    ...KEYWORDS.filter((word) => word.startsWith(typed)).map((word) => offer("filter", word, word)),
    ...earlier.slice(0, 2),
    ...best(vocabulary.fields.keys(), typed)
      .slice(0, 4)
      .map((path) => offer("field", `${path}=`, `${nameInQuery(path)}=`)),
    ...best(vocabulary.loggers, typed).map((name) =>
      offer("logger", name, `logger:${valueInQuery(name)} `),
    ),
  ].slice(0, MAX_SUGGESTIONS);
}
