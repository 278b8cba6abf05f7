// Detection by name inside text: `password=…`, JSON, headers, query strings, markup and prose.
import { findCookies } from "./cookies.js";
import { isException } from "./exceptions.js";
import {
  ANY_CODE,
  COOKIE,
  HARMLESS,
  hidesQuotedInput,
  isSecret,
  isSensitive,
  KEY,
  type Kind,
  LONG_CODE,
  MARKUP_CODE,
  OPAQUE,
  SAMPLE,
  type Attachment,
  TOKEN,
} from "./kinds.js";
import { irregularity, looksGenerated } from "./looks.js";
import { hasOwnNames, isAllowedName, judgeName, kindOfWords, wordsOf } from "./names.js";
import { anyOf, endOfMatch, matchAt } from "./patterns.js";
import type { Policy, Report } from "./policy.js";
import { findQuotedInput } from "./quoted-input.js";
import { SEPARATOR_STARTS, SEPARATORS } from "./rules/separators.js";
import { sourceCodeIn } from "./source-code.js";

const REST_OF_NAME = /[\w.\xc0-\ufeff-]*/y;
const NAME_BEFORE = /(?<=([\w.\xc0-\ufeff-]{0,80}))/y;
const LOOSE_NAME = /(?<=[a-z_-]{4}[a-rt-z]|jwt)/y;
/** An Amazon resource name, such as a stored secret's, holds none. */
const IN_ARN = /(?<=\barn:aws[\w:-]{1,99}):/y;
/** How a validator's message goes on after the name of its field. */
const COMPLAINT_AFTER = /\W{1,9}(?:Invalid|Expected|must|got) /y;
const WORD_BEFORE = /(?<=([a-z]{2,20} ))/iy;

/** Where an unquoted value ends. A lone `&`, `;` or quote may be part of a password. */
const VALUE_END = anyOf(
  /\s|$|<\/|\\[nr"]/g, // a space, a closing tag, or an escaped line break or quote
  /[&;,|][\w .%[\]-]{1,40}[=:]/, // the next pair
  /["'`](?![\w!@#$%^*])|[)\]}>.,;&]{1,4}(?::? |\s|$|["'])/, // punctuation that closes something
  /@[\w-]{1,63}\.[\w.-]{1,99}[/:]/, // a host
);
/** The inside of quotes or brackets. Left open, it runs on. */
const ENCLOSED = /"[^"\\]*(?:\\[^][^"\\]*)*|'[^'\\]*(?:\\[^][^'\\]*)*|`[^`]*|\[[^[\]]*|{[^{}]*/y;
const SCHEME = /(?:[A-Z][\w-]{1,20}|bearer|basic|token) [^\s"']/y;
const MORE_WORDS = /(?: [a-z]{2,12}(?![\w=:])){2,23}/y;

const nameEndingAt = (text: string, end: number): string =>
  matchAt(NAME_BEFORE, text, end)?.[1] ?? "";

/** The kind of the name that ends at `end`. In prose it can be two words: "API key", "cache key". */
export function kindEndingAt(
  text: string,
  end: number,
  attachment: Attachment,
  policy: Policy,
): Kind {
  const name = nameEndingAt(text, end);
  const start = end - name.length;
  // A marker's rule is no name, and random text can end in letters that read as one.
  const isName =
    !text.endsWith("[redacted:", start) &&
    (attachment !== "adjacent" || (irregularity(name) < 2 && !name.endsWith("--")));
  const kind = isName ? judgeName(name, policy) : HARMLESS;
  // HTML's `<code>` mostly holds identifiers and hashes.
  if (kind === ANY_CODE && text.endsWith("<code", end)) return MARKUP_CODE;
  const before = isName && !kind.isChosen && matchAt(WORD_BEFORE, text, start)?.[1];
  // In a URL, a bare `key` is an API key.
  if (!before) return kind === KEY && /[?&]/.test(text[start - 1] ?? "") ? OPAQUE : kind;
  // The word before cannot make a credential of a name that the app or a rule has cleared.
  if (kind === HARMLESS && (isAllowedName(name, policy) || kindOfWords(wordsOf(name)))) return kind;
  const together = hasOwnNames(policy)
    ? judgeName(before + name, policy)
    : (kindOfWords(wordsOf(before + name)) ?? kind);
  if (together.isId) return together;
  const addsNothing = kind === COOKIE || together === LONG_CODE || together === KEY;
  if (isSensitive(together)) return addsNothing ? kind : together;
  return kind === KEY || (kind === TOKEN && attachment !== "assigned") ? HARMLESS : kind;
}

/** Reads the pairs of one text, from left to right. */
export class PairReader {
  readonly #text: string;
  readonly #policy: Policy;
  readonly #report: Report;
  /** Nothing before this is read again. With the two ends below, that keeps the reading linear. */
  #done = -1;
  #wordEnd = -1;
  #quotationEnd = -1;
  #isSourceCode: ((at: number) => boolean) | undefined;

  constructor(text: string, policy: Policy, report: Report) {
    this.#text = text;
    this.#policy = policy;
    this.#report = report;
  }

  /** Looks for a value after the name that goes on, or ends, at `at`. */
  readAt(at: number): void {
    if (at <= this.#done) return;
    const text = this.#text;
    const end = (this.#done = endOfMatch(REST_OF_NAME, text, at));
    if (!SEPARATOR_STARTS.includes(text[end] ?? "…")) return;
    if (text[end] === ":" && matchAt(IN_ARN, text, end)) return;
    if (
      end > this.#quotationEnd &&
      matchAt(COMPLAINT_AFTER, text, end) &&
      hidesQuotedInput(kindEndingAt(text, end, "assigned", this.#policy))
    )
      this.#quotationEnd = findQuotedInput(text, end, this.#report);
    for (const { pattern, attachment, isLoose } of SEPARATORS) {
      const valueStart = endOfMatch(pattern, text, end);
      if (valueStart < 0) continue;
      if (text.startsWith("[redacted", valueStart)) return;
      // After `/sessions/` or `/keys/` comes an id, but after `/reset-password/` perhaps a secret.
      if (isLoose && !matchAt(LOOSE_NAME, text, end)) return;
      let kind = kindEndingAt(text, end, attachment, this.#policy);
      if (isLoose) kind = kind.isCredential ? KEY : HARMLESS;
      if (isSensitive(kind)) this.#readValue(end, valueStart, kind, attachment);
      return;
    }
  }

  #endOfWord(from: number): number {
    if (from > this.#wordEnd)
      this.#wordEnd = (matchAt(VALUE_END, this.#text, from) as RegExpExecArray).index;
    return this.#wordEnd;
  }

  #sample(start: number, end: number): string {
    return this.#text.slice(start, Math.min(end, start + SAMPLE));
  }

  /** Where a value with no quotes around it starts and ends. */
  #spanOfBare(start: number, kind: Kind, attachment: Attachment): [start: number, end: number] {
    const text = this.#text;
    if (/[^=-]>/.test(text.slice(start - 2, start))) return [start, text.indexOf("</", start)];
    const end = this.#endOfWord(start);
    if (kind.hasSpaces && attachment !== "adjacent")
      return [start, end + (matchAt(MORE_WORDS, text, end)?.[0].length ?? 0)];
    if (!kind.isChosen && matchAt(SCHEME, text, start)) {
      // In "Authorization: Token abc" the credential is the second word.
      const second = (matchAt(VALUE_END, text, end + 1) ?? { index: end }).index;
      const isScheme = /^(bearer|basic|token)$/i.test(this.#sample(start, end));
      return isScheme || looksGenerated(this.#sample(end + 1, second))
        ? [end + 1, second]
        : [start, end];
    }
    const stop = kind.isGenerated ? this.#sample(start, end).search(/[?#&;)]/) : -1;
    return [start, stop > 0 ? start + stop : end];
  }

  #readValue(nameEnd: number, from: number, kind: Kind, attachment: Attachment): void {
    const text = this.#text;
    const enclosed = matchAt(ENCLOSED, text, from)?.[0];
    // The names inside an object speak for themselves.
    if (enclosed?.[0] === "{" && !kind.isChosen) return;
    const isList = enclosed?.[0] === "[";
    const [start, end] = enclosed
      ? [
          from + (/^\[\s*["']/.exec(enclosed)?.[0].length ?? 1),
          from + enclosed.length - Number(isList && /["']$/.test(enclosed)),
        ]
      : this.#spanOfBare(from, kind, attachment);
    if (enclosed && (attachment === "labelled" || (attachment === "adjacent" && kind.isChosen)))
      attachment = "assigned";
    const value = this.#sample(start, end);
    if (kind === COOKIE && attachment !== "adjacent") {
      const cookiesEnd = findCookies(text, start, this.#policy, this.#report);
      if (cookiesEnd > start) this.#done = cookiesEnd;
      // Encoded cookies are read once they are unescaped.
      if (cookiesEnd > start || /%3D/i.test(value)) return;
    }
    if (!isSecret(kind, isList ? value.replace(/["'][^]*/, "") : value, attachment)) return;
    if ((this.#isSourceCode ??= sourceCodeIn(text))(from)) return;
    if (!kind.isChosen && isException(nameEndingAt(text, nameEnd), value)) return;
    this.#report(start, end);
    this.#done = end;
  }
}
