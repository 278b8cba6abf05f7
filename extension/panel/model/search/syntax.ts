// Reads the search box's language. Terms side by side must all hold, and `OR` binds tighter than that,
// so a term that is added at the end always narrows the search.

export interface Term {
  kind: "term";
  /** With `operator`, the name before it. */
  key?: string;
  operator?: string;
  /** `"level"=3` is about a field of that name. */
  isKeyQuoted?: boolean;
  value: string;
  isQuoted: boolean;
  /** Set for a regular expression, whose source is `value`. */
  flags?: string;
}

export type Query = Term | { kind: "not"; of: Query } | { kind: "all" | "any"; of: Query[] };

const MAX_DEPTH = 30;
const REGEX = /\/((?:[^/\\]|\\.|\/(?=[^[\]/]*\]))+)\/([dgimsuvy]*)(?=[\s)]|$)/y;
const KEY = /(?:([\p{L}_$][\p{L}\d_$.-]*)|"((?:[^"\\]|\\.)*)")(>=|<=|!=|[=<>:])/uy;
const LEVEL_KEY = /(level)\s*(>=|<=|!=|[=<>])\s*/iy;
const QUOTED = /"((?:[^"\\]|\\.)*)("?),?/y;
const OR = /(?:OR|\|\|?)(?=[\s(]|$)/y;
const AND = /(?:AND|&&)(?=[\s(]|$)/y;
const NOT = /-(?=[^\s)])|NOT(?=[\s(])/y;
/** As a row prints a field, a space follows the colon. */
const GAP_BEFORE_VALUE = / +(?!(?:OR|AND|\|\|?)(?:\s|$))(?=[^\s)])/y;

const unescape = (text: string): string => text.replace(/\\(["\\])/g, "$1");

class Reader {
  #at = 0;
  #depth = 0;

  constructor(private readonly text: string) {}

  #take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text);
    if (match) this.#at = pattern.lastIndex;
    return match;
  }

  /** Skips spaces, and says whether the text or the bracket ends here. */
  #isAtEnd(): boolean {
    this.#take(/\s+/y);
    return this.#at >= this.text.length || (this.#depth > 0 && this.text[this.#at] === ")");
  }

  readAll(): Query {
    const of: Query[] = [];
    while (!this.#isAtEnd()) if (!of.length || !this.#take(AND)) of.push(this.#readAny());
    return { kind: "all", of };
  }

  #readAny(): Query {
    const of = [this.#readOne()];
    // An `OR` with nothing after it yet is still being typed.
    while (!this.#isAtEnd() && this.#take(OR) && !this.#isAtEnd()) of.push(this.#readOne());
    return of.length > 1 ? { kind: "any", of } : (of[0] as Query);
  }

  #readOne(): Query {
    let isNegated = false;
    if (this.#take(NOT)) isNegated = !this.#isAtEnd();
    const query = this.#take(/\(/y) ? this.#readBracket() : this.#readTerm();
    return isNegated ? { kind: "not", of: query } : query;
  }

  /** A bracket that is left open closes at the end. */
  #readBracket(): Query {
    if (++this.#depth > MAX_DEPTH) throw new SyntaxError("The brackets are nested too deeply.");
    const inside = this.readAll();
    this.#take(/\)/y);
    this.#depth--;
    return inside;
  }

  #readTerm(): Term {
    const regex = this.#take(REGEX);
    if (regex) return { kind: "term", value: regex[1] ?? "", flags: regex[2], isQuoted: false };
    const level = this.#take(LEVEL_KEY);
    if (level) return { kind: "term", key: level[1], operator: level[2], ...this.#readValue() };
    const [, bareKey, quotedKey, operator] = this.#take(KEY) ?? [];
    const key = bareKey ?? (quotedKey && unescape(quotedKey));
    // `scope:` by itself means any scope.
    if (operator === ":" && key?.toLowerCase() !== "scope") this.#take(GAP_BEFORE_VALUE);
    return { kind: "term", key, operator, isKeyQuoted: !bareKey, ...this.#readValue() };
  }

  #readValue(): Pick<Term, "value" | "isQuoted"> {
    const quoted = this.#take(QUOTED);
    if (quoted && !quoted[2]) throw new SyntaxError('A quote (") is not closed.');
    if (quoted) return { value: unescape(quoted[1] ?? ""), isQuoted: true };
    // The brackets of `fetch(url)` are the word's own.
    const start = this.#at;
    for (let open = 0; /\S/.test(this.text[this.#at] ?? ""); this.#at++) {
      const character = this.text[this.#at];
      if (character === "(") open++;
      if (character === ")" && --open < 0 && this.#depth > 0) break;
    }
    return { value: this.text.slice(start, this.#at), isQuoted: false };
  }
}

/** Throws an error that says what is wrong. */
export const readQuery = (text: string): Query => new Reader(text).readAll();

/** The terms that a record may be found for, which leaves out those that exclude. */
function wantedTerms(query: Query, isNegated = false): Term[] {
  if (query.kind === "term") return isNegated ? [] : [query];
  if (query.kind === "not") return wantedTerms(query.of, !isNegated);
  return query.of.flatMap((part) => wantedTerms(part, isNegated));
}

/** The same for a text, which has none while it cannot be read. */
export function wantedTermsIn(text: string): Term[] {
  try {
    return wantedTerms(readQuery(text));
  } catch {
    return [];
  }
}

/** `level`, `logger`, `scope`, `source` or `is`, if the term is about that rather than a field. */
export function builtInKey({ key = "", operator, value, isKeyQuoted }: Term): string | undefined {
  const word = isKeyQuoted ? "" : key.toLowerCase();
  const isOurs =
    word === "level" ||
    (operator === ":" && ["logger", "scope", "source"].includes(word)) ||
    (operator === ":" && word === "is" && value === "rewound") ||
    (operator === "=" && word === "logger");
  return isOurs ? word : undefined;
}
