// Detection by name inside text: `password=…`, JSON, headers, query strings, markup and prose.
import { eachMatch } from "./forms.js";
import { CODE, COOKIE, HARMLESS, KEY, OPAQUE, PASSWORD, TOKEN } from "./names.js";
import type { Report } from "./policy.js";
import {
  ADJACENT,
  ASSIGNED,
  irregularity,
  isSecret,
  LABELLED,
  looksGenerated,
  SAMPLE,
  type Tie,
} from "./values.js";

export type KindOf = (name: string) => number;

const NAME = /[\w.\xc0-\ufeff-]/.source;

/** What may stand between a name and its value. */
const SEPARATORS = [
  // { "name": "password", "value": … } and <input name="password" value=…>
  /["'],?\s{1,40}["']?(?:[vV]alue|content)["']?[:=] ?|","[vV]alue":/,
  // password=…, "password": …, user[password]=…, 'password' => …
  /["'`\]]{0,2}[ \t]{0,20}(?:=>|:?={1,3}|[:：](?![:/\r\n])|:(?=\s+["']))(?:\s{0,40}(?=["'])|[ \t]{0,20})/,
  // ["password", …] and setItem("password", …)
  /["'],\s?(?=(?:["'][^"']*["']|\d+)[\])])(?<=[[(]["'][\w.-]{1,64}["'],\s?)/,
  // <password>…</password>, and a part of a multipart body
  /(?: \w{1,9}="[^"<]{0,199}")?>(?=[^<>]{1,9999}<\/)|"\r?\n\r?\n/,
  // --password …, and "the password is …" before something that is no ordinary word
  / (?<=--[\w-]{2,64} )(?!-)|(?:(?:(?: for \S{1,40}?)?(?: is| was|:)| ->?)?\s{1,9}|\/)(?=["']|[^\s\d]{0,15}[\d!@#$*^]|\S{16})/,
];

const PAIR = new RegExp(
  `(?<!${NAME}|\\[redacted:)(${NAME}{2,})(${SEPARATORS.map(({ source }) => source).join("|")})`,
  "g",
);

/** Where an unquoted value ends. A lone `&`, `;` or quote may be part of a password. */
const VALUE_END =
  /\s|$|[&;,|][\w .%[\]-]{1,40}[=:]|<\/|\\[nr"]|["'`](?![\w!@#$%^*])|[)\]}>.,;&]{1,4}(?:\s|$|["'])|@[\w-]{1,63}\.[\w.-]{1,99}[/:]/g;

/** The inside of quotes or brackets. Left open, it runs on. */
const ENCLOSED = /"[^"\\]*(?:\\[^][^"\\]*)*|'[^'\\]*(?:\\[^][^'\\]*)*|`[^`]*|\[[^[\]]*|{[^{}]*/y;

const SCHEME = /^(?:[A-Z][\w-]{1,20}|bearer|basic|token) [^\s"']/;
const COOKIE_PART =
  /([^\s=;&"']{1,99})=("[^\s;"]*"|[^\s;"'\\]*?)(?=[)\],]?(?:[\s"'\\]|$)|;|&\w{1,40}=)(; ?)?/y;
const LABEL = new RegExp(`(?<=(${NAME}{2,64})["']?( ?[:=] ?["']?|(?: is)? ))`, "y");
const WORD_BEFORE = /(?<=([a-z]{2,20} ))/iy;

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

/** In prose a name can be two words: "API key", "cache key". */
function kindAt(text: string, start: number, name: string, tie: Tie, kindOf: KindOf): number {
  const kind = kindOf(name);
  const before = kind < PASSWORD && matchAt(WORD_BEFORE, text, start)?.[1];
  // In a URL, a bare `key` is an API key.
  if (!before) return kind === KEY && /[?&]/.test(text[start - 1] ?? "") ? OPAQUE : kind;
  const together = kindOf(before + name);
  const isExcused = !together && (kind === KEY || (kind === TOKEN && tie < ASSIGNED));
  return isExcused ? HARMLESS : Math.max(kind, together);
}

function tieOf(name: string, separator: string): Tie {
  if (/^ (for|-)|^:\s*\n\s*$/.test(separator)) return ADJACENT;
  if (/["'=>]/.test(separator) || name.startsWith("--")) return ASSIGNED;
  return /[:：]/.test(separator) ? LABELLED : ADJACENT;
}

/** The name that `text` ends with, as the label of an argument that follows. */
export function trailingLabel(text: string, kindOf: KindOf): [kind: number, tie: Tie] {
  const [, name, separator = ""] = matchAt(LABEL, text, text.length) ?? [];
  if (!name) return [HARMLESS, ADJACENT];
  const start = text.length - separator.length - name.length;
  const tie = tieOf(name, separator);
  return [kindAt(text, start, name, tie, kindOf), tie];
}

/** Any cookie may be a credential, so only attributes and plain short words stay. */
function findCookies(text: string, start: number, kindOf: KindOf, report: Report): number {
  let at = start;
  for (let part; (part = matchAt(COOKIE_PART, text, at));) {
    const [whole, name = "", value = "", more] = part;
    const isAttribute =
      at > start && /^(path|domain|expires|max-age|samesite|priority)$/i.test(name);
    const isPlain = kindOf(name) < KEY && /^([a-z]{0,8}(-[A-Z]{2})?|\d\d?)$/.test(value);
    const from = at + name.length + 1;
    if (!isAttribute && !isPlain) report(from, from + value.length, "cookie");
    at += whole.length;
    if (!more) break;
  }
  return at;
}

/** `kind` is that of the name which the whole text was logged under. */
export function findPairs(text: string, kindOf: KindOf, report: Report, kind: number): void {
  if (kind === COOKIE) findCookies(text, 0, kindOf, report);
  // Values that are not secret are searched for further pairs. Remembering where the word ends
  // keeps that linear.
  let wordEnd = -1;
  const endOfWord = (from: number): number => {
    if (from > wordEnd) wordEnd = matchAt(VALUE_END, text, from)?.index ?? text.length;
    return wordEnd;
  };
  const sample = (start: number, end: number): string =>
    text.slice(start, Math.min(end, start + SAMPLE));

  eachMatch(text, PAIR, ({ 1: name = "", 2: separator = "", index }, start) => {
    let tie = tieOf(name, separator);
    let kind = kindAt(text, index, name, tie, kindOf);
    // After `/sessions/` or `/keys/` comes an id, but after `/reset-password/` perhaps a secret.
    if (separator === "/") kind = kind >= TOKEN && /^[a-z_-]{5,}$/.test(name) ? KEY : HARMLESS;
    // Random text, such as base64, can end in letters that read as a sensitive word.
    if (kind && !tie && irregularity(name) > 1) return;
    if (kind < KEY || text.startsWith("[redacted", start)) return;
    const enclosed = matchAt(ENCLOSED, text, start)?.[0];
    let end = enclosed ? start + enclosed.length : endOfWord(start);
    if (enclosed) {
      // The names inside an object speak for themselves.
      if (enclosed[0] === "{" && kind < PASSWORD) return;
      start += /^\[\s*["']/.exec(enclosed)?.[0].length ?? 1;
      if (enclosed[0] === "[" && /["']$/.test(enclosed)) end--;
      if (tie || kind === PASSWORD) tie = ASSIGNED;
    } else if (/(?<![=-])>$/.test(separator)) end = text.indexOf("</", start);
    else if (kind < PASSWORD && SCHEME.test(sample(start, text.length))) {
      // In "Authorization: Token abc" the credential is the second word.
      const second = matchAt(VALUE_END, text, end + 1)?.index ?? end;
      if (
        /^(bearer|basic|token)$/i.test(sample(start, end)) ||
        looksGenerated(sample(end + 1, second))
      ) {
        [start, end] = [end + 1, second];
      }
    } else if (kind < CODE) {
      // Generated values have no such characters, so the rest belongs to the text around them.
      const stop = sample(start, end).search(/[?#&;)]/);
      if (stop > 0) end = start + stop;
    }
    if (kind === COOKIE && tie) {
      const cookiesEnd = findCookies(text, start, kindOf, report);
      if (cookiesEnd > start) return cookiesEnd;
      // Encoded cookies are read once they are unescaped.
      if (/%3D/i.test(sample(start, end))) return;
    }
    const value = sample(start, end);
    if (!isSecret(kind, enclosed?.[0] === "[" ? value.replace(/["'][^]*/, "") : value, tie)) return;
    report(start, end);
    return end;
  });
}
