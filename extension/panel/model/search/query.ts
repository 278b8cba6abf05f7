// The search box's language. Terms are separated by spaces, and all of them must hold.
import { matchesGlob } from "../../../../shared/glob.js";
import { type NamedLevel, parseLevel } from "../../../../shared/levels.js";
import { isWithin } from "../../../../shared/logger-names.js";
import { isObject } from "../../../../shared/values.js";
import { type Entry, someText } from "../records/entry.js";
import { fieldOf } from "./fields.js";

export type Predicate = (entry: Entry) => boolean;

const TERM =
  /\s*(-(?=\S))?(?:\/((?:[^/\\]|\\.|\/(?=[^[\]/]*\]))+)\/([dgimsuvy]*)(?=\s|$)|(?:([\p{L}_$][\p{L}\d_$.-]*)(>=|<=|!=|[=<>:]))?(?:"((?:[^"\\]|\\.)*)("?)|(\S*)))/uy;

const COMPARISONS: Record<string, (left: number, right: number) => boolean> = {
  ">=": (left, right) => left >= right,
  "<=": (left, right) => left <= right,
  ">": (left, right) => left > right,
  "<": (left, right) => left < right,
  "!=": (left, right) => left !== right,
};

function byPattern(pattern: RegExp, shortest = 0, readsNumbers = true): Predicate {
  const test = (text: string): boolean => text.length >= shortest && pattern.test(text);
  return (entry) => someText(entry, test, readsNumbers) || test(entry.name);
}

function byText(text: string): Predicate {
  const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"), "i");
  return byPattern(pattern, text.length, /^[\d.e+-]+$/.test(text));
}

function byField(name: string, operator: string, wanted: string): Predicate {
  const read = (entry: Entry): unknown => fieldOf(entry, name);
  if (operator === "!=") {
    const equals = byField(name, "=", wanted);
    return (entry) => !equals(entry);
  }
  const compare = COMPARISONS[operator];
  if (compare) {
    if (!isFinite(Number(wanted)))
      throw new SyntaxError(`${name}${operator} needs a number, not "${wanted}".`);
    return (entry) => {
      const value = read(entry);
      return !isObject(value) && compare(Number(value), Number(wanted));
    };
  }
  const pattern = wanted.toLowerCase();
  const equals = (value: unknown): boolean =>
    !isObject(value) && matchesGlob(String(value).toLowerCase(), pattern);
  return (entry) => {
    const value = read(entry);
    if (value === undefined) return entry.message.includes(`${name}=${wanted}`);
    return Array.isArray(value) ? value.some(equals) : equals(value);
  };
}

function byKey(
  key: string,
  operator: string,
  value: string,
  levels: readonly NamedLevel[],
): Predicate {
  const word = key.toLowerCase();
  const isOurs =
    word === "level" || (operator === ":" && ["logger", "scope", "source"].includes(word));
  if (!isOurs && operator === ":") return byText(`${key}:${value}`);
  if (word === "scope" && !value) return ({ scopes }) => !!scopes?.length;
  if (!value) throw new SyntaxError(`${key}${operator} needs a value after it.`);
  if (!isOurs) return byField(key, operator, value);
  if (word === "source") return ({ source }) => matchesGlob(source.label, `*${value}*`);
  if (word === "scope") {
    return ({ scopes }) =>
      scopes?.some(({ name, id }) => id === value || matchesGlob(name, value)) ?? false;
  }
  if (word === "logger") {
    // `shop.*` includes `shop` itself.
    const subtree = value.replace(/\.\*$/, "");
    return ({ name }) => isWithin(name, subtree) || matchesGlob(name, value);
  }
  const wanted = parseLevel(value, levels);
  const compare = COMPARISONS[operator];
  return ({ level }) => (compare ? compare(level, wanted) : level === wanted);
}

function byRegex(source: string, flags: string): Predicate {
  try {
    return byPattern(new RegExp(source, flags.replace(/[gy]/g, "")));
  } catch (error) {
    throw new SyntaxError(
      `/${source}/ is not a regular expression: ${(error as Error).message.replace(/.*: /, "")}.`,
      {
        cause: error,
      },
    );
  }
}

/** Throws an error that says what is wrong. An empty query has no terms. */
export function parseQuery(query: string, levels: readonly NamedLevel[]): Predicate[] {
  const terms: Predicate[] = [];
  const source = query.trim().replace(/(?<=^|[\s-])level\s*(>=|<=|!=|[=<>])\s*/gi, "level$1");
  for (TERM.lastIndex = 0; TERM.lastIndex < source.length;) {
    const [, negated, regex, flags = "", key, operator = "", quoted, closed, bare = ""] =
      TERM.exec(source) ?? [];
    if (quoted !== undefined && !closed) throw new SyntaxError('A quote (") is not closed.');
    const value = quoted?.replace(/\\(["\\])/g, "$1") ?? bare;
    const term = regex
      ? byRegex(regex, flags)
      : key
        ? byKey(key, operator, value, levels)
        : byText(value);
    terms.push(negated ? (entry) => !term(entry) : term);
  }
  return terms;
}
