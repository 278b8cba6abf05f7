// Fields as the search box names them: `user.id`, `error.code`, `args.0`.
import { isObject } from "../../../../shared/values.js";
import type { Entry } from "../records/entry.js";

/** Steps through the envelopes of encoded values, as in `error.code`. */
function fieldAt(json: unknown, path: string[]): unknown {
  const value = isObject(json) && "$" in json ? json.v : json;
  const [key, ...rest] = path;
  if (key === undefined) return value;
  if (!isObject(value)) return undefined;
  if (Object.hasOwn(value, path.join("."))) return fieldAt(value[path.join(".")], []);
  // A Map is encoded as a list of pairs.
  if ((json as { $?: unknown }).$ === "Map" && Array.isArray(value))
    return fieldAt(
      value.find((pair: unknown) => Array.isArray(pair) && pair[0] === key)?.[1],
      rest,
    );
  return Object.hasOwn(value, key) ? fieldAt(value[key], rest) : undefined;
}

/** The value at a dotted path, still encoded, or `undefined` if the entry has none there. */
export function fieldOf(entry: Entry, name: string): unknown {
  const path = name.split(".");
  const own = fieldAt(entry.extra, path);
  if (own !== undefined) return own;
  return path[0] === "error" || path[0] === "args"
    ? fieldAt(entry[path[0]], path.slice(1))
    : undefined;
}

export const quote = (text: string): string => `"${text.replace(/["\\]/g, "\\$&")}"`;

const RESERVED = /^(level|logger|scope|source)$/i;

export const nameInQuery = (name: string): string =>
  /^[\p{L}_$][\p{L}\d_$.-]*$/u.test(name) && !RESERVED.test(name) ? name : quote(name);

export const valueInQuery = (text: string): string =>
  /^[^\s"()*]+$/.test(text) ? text : quote(text);

/** The term that finds, or leaves out, the records whose field has this value, or any if an object. */
export function fieldTerm(name: string, value: unknown, isAgainst = false): string {
  const text =
    value instanceof Date ? String(+value) : isObject(value) ? "*" : valueInQuery(String(value));
  return `${isAgainst ? "-" : ""}${nameInQuery(name)}=${text}`;
}
