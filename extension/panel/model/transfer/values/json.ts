import { HARMLESS } from "../../../../../shared/redaction/kinds.js";
import { kindAfter } from "../../../../../shared/redaction/labels.js";
import { snapshot } from "../../../../../shared/snapshot/snapshot.js";
import { startWalk } from "../../../../../shared/snapshot/walk.js";
import { type Bag, isObject, toText } from "../../../../../shared/values.js";
import { BUILT_IN_RULES } from "../draft.js";

const MAX_TRIES = 8;
const MAY_NEED_QUOTES = /[:,[]\s?-?(?:\d{16}|NaN|Infinity)/;
const STRING_OR_ODD_NUMBER =
  /"[^"\\]*(?:\\.[^"\\]*)*"?|(?<![\w.+-])-?(?:\d{16,}(?![\d.eE])|NaN|Infinity)/g;

export const isBag = (value: unknown): value is Bag => isObject(value) && !Array.isArray(value);

/** Tools that pass a log along may put its numbers in quotes. */
export const numberIn = (value: unknown): number | undefined =>
  typeof value === "number" || (typeof value === "string" && /^\d+$/.test(value))
    ? Number(value)
    : undefined;

const quoteOddNumber = (token: string): string =>
  token[0] === '"' || Number.isSafeInteger(Number(token)) ? token : `"${token}"`;

/** Python's NaN, and a 64-bit id that a number would round, become text. */
export function parseJson(text: string): unknown {
  try {
    return JSON.parse(
      MAY_NEED_QUOTES.test(text) ? text.replace(STRING_OR_ODD_NUMBER, quoteOddNumber) : text,
    );
  } catch {
    return undefined;
  }
}

/** A value as a log call would keep it after these words, which may say that it is a secret. */
export function valueAfter(words: string, value: unknown): unknown {
  const kind = kindAfter(words, isObject(value) ? undefined : String(value), BUILT_IN_RULES);
  return kind === HARMLESS ? value : snapshot(value, startWalk(BUILT_IN_RULES), kind);
}

/** `paid {"order":7}` is a message and its fields, as Logtree and winston write them. */
export function splitFields(text: string): { message: string; extra?: Bag } {
  let tries = 0;
  for (const { index } of text.endsWith("}") ? text.matchAll(/(?<=^| )\{"/g) : []) {
    if (++tries > MAX_TRIES) break;
    const fields = parseJson(text.slice(index));
    if (!fields) continue;
    const words = text.slice(0, index);
    const extra = valueAfter(words, fields);
    return isBag(extra) ? { message: words.trimEnd(), extra } : { message: words + toText(extra) };
  }
  return { message: text };
}
