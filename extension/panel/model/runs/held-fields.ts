// A run's fields as they arrived: encoded, and not yet through the panel's own redaction.
import { type Bag, isObject } from "../../../../shared/values.js";
import { decoded } from "../search/fields.js";
import { bag } from "../untrusted.js";

const MAX_FIELDS = 50;
const MAX_DEPTH = 20;
const MAX_CHARS = 20_000;
const CHARS_PER_VALUE = 8;
const TOO_LARGE = "[cut at the panel's size limit]";

/** Roughly the characters that a value takes. It stops counting once it has passed `limit`. */
function charsOf(json: unknown, limit: number, depth = 0): number {
  if (!isObject(json)) return CHARS_PER_VALUE + (typeof json === "string" ? json.length : 0);
  if (depth > MAX_DEPTH) return Infinity;
  let chars = CHARS_PER_VALUE;
  for (const key in json) {
    chars += key.length + charsOf(json[key], limit - chars, depth + 1);
    if (chars > limit) break;
  }
  return chars;
}

/** A value is kept whole or not at all, because a cut could leave half of a secret text behind. */
export function readFields(json: unknown): Bag {
  let room = MAX_CHARS;
  const fields: [string, unknown][] = [];
  for (const [key, value] of Object.entries(bag(decoded(json))).slice(0, MAX_FIELDS)) {
    // With a field named `$`, the others would be taken for an encoded value.
    if (key === "$" || key.length > room) continue;
    const chars = charsOf(value, room);
    fields.push([key, chars > room ? TOO_LARGE : value]);
    room -= key.length + (chars > room ? 0 : chars);
  }
  return Object.fromEntries(fields);
}

function isSame(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return a === b;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => isSame(a[key], b[key]));
}

/** Those of `fields` that a record's `extra` has too. If it has all, the result is `fields` itself. */
export function fieldsInCommon(fields: Bag, extra: unknown): Bag {
  const others = bag(decoded(extra));
  for (const key in fields) {
    if (isSame(fields[key], others[key])) continue;
    return Object.fromEntries(
      Object.entries(fields).filter(([name, value]) => isSame(value, others[name])),
    );
  }
  return fields;
}
