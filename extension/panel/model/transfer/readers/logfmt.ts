// `level=info msg="paid in full" order=7`
import { type Bag, put } from "../../../../../shared/values.js";
import type { Draft } from "../draft.js";
import { parseJson } from "../values/json.js";
import { isRecordKey, readFields } from "./fields.js";

const MAX_LINE = 1_000_000;
const STARTS_WITH_PAIR = /^[\w.@/-]+=/;
/** A pair with a quoted value, a pair with a bare one, or a word alone. */
const TOKEN = /([\w.@/-]+)=(?:("[^"\\]*(?:\\.[^"\\]*)*")(?!\S)|(\S*))|\S+/g;

function bareValue(text: string): unknown {
  if (text === "true" || text === "false") return text === "true";
  return Number.isFinite(Number(text)) && String(Number(text)) === text ? Number(text) : text;
}

export function readLogfmt(line: string): Draft | undefined {
  if (!STARTS_WITH_PAIR.test(line) || line.length > MAX_LINE) return undefined;
  const pairs: [key: string, value: string, isQuoted: boolean][] = [];
  for (const [token, key, quoted, bare = ""] of line.matchAll(TOKEN)) {
    const last = pairs.at(-1);
    // Words after a bare value belong to it, as do the later cookies of `a=1; b=2`.
    if (last && !last[2] && (!key || last[1].endsWith(";"))) last[1] += ` ${token}`;
    else if (quoted)
      pairs.push([key as string, String(parseJson(quoted) ?? quoted.slice(1, -1)), true]);
    else pairs.push(key ? [key, bare, false] : [token, "true", false]);
  }
  if (pairs.length < 2 || !pairs.some(([key]) => isRecordKey(key))) return undefined;
  const fields: Bag = {};
  for (const [at, [key, text, isQuoted]] of pairs.entries()) {
    const value = isQuoted || isRecordKey(key) ? text : bareValue(text);
    put(fields, Object.hasOwn(fields, key) ? `${key} ${at}` : key, value);
  }
  const draft = readFields(fields, "logfmt");
  return { ...draft, format: "logfmt", message: draft.message || (draft.format ? "" : line) };
}
