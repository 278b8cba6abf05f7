// What each term of a search asks of an entry.
import { matchesGlob } from "../../../../shared/glob.js";
import { type NamedLevel, parseLevel } from "../../../../shared/levels.js";
import { isWithin } from "../../../../shared/logger-names.js";
import { isObject } from "../../../../shared/values.js";
import { type HeldEntry, someText } from "../records/entry.js";
import { fieldOf, numberOf, someFieldNamed, someValueIn } from "./fields.js";
import { escapeRegExp, type Pattern, regexPattern, textPattern } from "./pattern.js";
import { builtInKey, type Query, readQuery, type Term } from "./syntax.js";

export type Predicate = (entry: HeldEntry) => boolean;

const COMPARISONS: Record<string, (left: number, right: number) => boolean> = {
  ">=": (left, right) => left >= right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  "<": (left, right) => left < right,
  "!=": (left, right) => left !== right,
};

function byPattern({ test }: Pattern, readsNumbers = true): Predicate {
  return (entry) => someText(entry, test, readsNumbers) || test(entry.name);
}

const byText = (text: string): Predicate => byPattern(textPattern(text), /^[\d.e+-]+$/.test(text));

/** Unless it is quoted, `*` in the value is any text. A list has the value if an item does. */
function hasValue({ value, isQuoted }: Term): (found: unknown) => boolean {
  const wanted = value.toLowerCase();
  const isIt = (found: unknown): boolean => {
    if (isObject(found)) return wanted === "*" && !isQuoted;
    const text = String(found).toLowerCase();
    return isQuoted ? text === wanted : matchesGlob(text, wanted);
  };
  return (found) => isIt(found) || (Array.isArray(found) && found.some(isIt));
}

/**
 * After a colon, any part of a text will do, also inside an object or a list. A number must be whole,
 * or `id: 7` would find 17 and 70. With `*`, the pattern says for itself where the value may go on.
 */
function hasPart(term: Term): (found: unknown) => boolean {
  const isWhole = hasValue(term);
  if (term.isQuoted ? !term.value : term.value.includes("*")) return isWhole;
  const { test } = textPattern(term.value);
  const isPart = (value: unknown): boolean =>
    typeof value === "string" ? test(value) : isWhole(value);
  return (found) => someValueIn(found, isPart);
}

/** What a term about a field asks of that field's value. */
export function valueTest(term: Term): (found: unknown) => boolean {
  const { key, operator = "", value } = term;
  if (operator === ":") return value || term.isQuoted ? hasPart(asPrinted(term)) : () => true;
  const compare = COMPARISONS[operator];
  if (!compare || operator === "!=") return hasValue(term);
  const wanted = Number(value.trim() || NaN);
  if (!isFinite(wanted)) throw new SyntaxError(`${key}${operator} needs a number, not "${value}".`);
  return (found) => compare(numberOf(found), wanted);
}

/** What was copied from a row ends in the punctuation before the next field. */
const asPrinted = (term: Term): Term =>
  term.isQuoted ? term : { ...term, value: term.value.replace(/(?<=.)[,}\]]+$/, "") };

/** Finds `took=3` in a message, and `status: 500` or `"status":500` as `%o` and JSON write it. */
function inMessage(key: string, value: string): (message: string) => boolean {
  const printed = new RegExp(
    `(?<![\\w.])${escapeRegExp(key)}["']?: ?["']?${escapeRegExp(value)}(?!\\w|\\.\\d)`,
  );
  return (message) => message.includes(`${key}=${value}`) || (!!value && printed.test(message));
}

/** The field at that very path decides. A record that has none there may have one further in. */
function byField(term: Term, key: string, operator: string): Predicate {
  if (operator === "!=") {
    const equals = byField({ ...term, operator: "=" }, key, "=");
    return (entry) => !equals(entry);
  }
  const isIt = valueTest(term);
  const isInMessage = operator === "=" ? inMessage(key, term.value) : () => false;
  return (entry) => {
    const found = fieldOf(entry, key);
    if (found !== undefined) return isIt(found);
    return someFieldNamed(entry, key, isIt) || isInMessage(entry.message);
  };
}

/** `url:favorite`, or `orderId: 90001` as a row prints it: a field at any depth, or that very text. */
function byPrinted(term: Term, key: string): Predicate {
  const isIt = valueTest(term);
  const [hasLabel, hasText] = [byText(`${key}:`), byText(asPrinted(term).value)];
  return (entry) => {
    const found = fieldOf(entry, key);
    return (
      (found !== undefined && isIt(found)) ||
      someFieldNamed(entry, key, isIt) ||
      (hasLabel(entry) && hasText(entry))
    );
  };
}

/** `logger:` takes any part of a name, and `logger=` that logger and its subtree. */
export function loggerTest({ operator, value }: Term): (name: string) => boolean {
  if (operator === "=") return (name) => isWithin(name, value);
  if (!value.includes("*")) {
    const { test } = textPattern(value);
    return (name) => test(name) || isWithin(name, value);
  }
  // `shop.*` includes `shop` itself.
  const subtree = value.replace(/\.\*$/, "");
  return (name) => isWithin(name, subtree) || matchesGlob(name, value);
}

function compileTerm(term: Term, levels: readonly NamedLevel[]): Predicate {
  const { key, operator = "", value, flags, isQuoted } = term;
  if (flags !== undefined) return byPattern(regexPattern(value, flags));
  if (key === undefined) return byText(value);
  const builtIn = builtInKey(term);
  if (builtIn === "is") return ({ rewound }) => !!rewound;
  if (!builtIn && operator === ":") return byPrinted(term, key);
  if (builtIn === "scope" && !value) return ({ scopes }) => !!scopes?.length;
  if (!value && !isQuoted) throw new SyntaxError(`${key}${operator} needs a value after it.`);
  if (!builtIn) return byField(term, key, operator);
  if (builtIn === "source") return ({ source }) => matchesGlob(source.label, `*${value}*`);
  if (builtIn === "scope") {
    return ({ scopes }) =>
      scopes?.some(({ name, id }) => id === value || matchesGlob(name, value)) ?? false;
  }
  if (builtIn === "logger") {
    const isIt = loggerTest(term);
    return (entry) => isIt(entry.name) || (operator === "=" && fieldOf(entry, key) === value);
  }
  const wanted = parseLevel(value, levels);
  const compare = COMPARISONS[operator];
  return ({ level }) => (compare ? compare(level, wanted) : level === wanted);
}

function compile(query: Query, levels: readonly NamedLevel[]): Predicate {
  if (query.kind === "term") return compileTerm(query, levels);
  if (query.kind === "not") {
    const holds = compile(query.of, levels);
    return (entry) => !holds(entry);
  }
  const parts = query.of.map((part) => compile(part, levels));
  return query.kind === "all"
    ? (entry) => parts.every((holds) => holds(entry))
    : (entry) => parts.some((holds) => holds(entry));
}

/** All of the result must hold. Throws an error that says what is wrong. */
export function parseQuery(text: string, levels: readonly NamedLevel[]): Predicate[] {
  const query = readQuery(text);
  return (query.kind === "all" ? query.of : [query]).map((part) => compile(part, levels));
}
