// Fields as the search box names them: `user.id`, `error.code`, `args.0`.
import { isObject } from "../../../../shared/values.js";
import type { HeldEntry } from "../records/entry.js";

/** Steps through the envelope of an encoded value, such as an error's. */
export const decoded = (json: unknown): unknown => (isObject(json) && "$" in json ? json.v : json);

function fieldAt(json: unknown, path: string[]): unknown {
  const value = decoded(json);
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
export function fieldOf(entry: HeldEntry, name: string): unknown {
  const path = name.split(".");
  const own = fieldAt(entry.extra, path);
  if (own !== undefined) return own;
  return path[0] === "error" || path[0] === "args"
    ? fieldAt(entry[path[0]], path.slice(1))
    : undefined;
}

function someInside(json: unknown, name: string, test: (value: unknown) => boolean): boolean {
  const holder = decoded(json);
  if (!isObject(holder)) return false;
  if (Object.hasOwn(holder, name) && test(decoded(holder[name]))) return true;
  for (const key in holder) if (someInside(holder[key], name, test)) return true;
  return false;
}

/** Whether `test` holds for a field of this name at any depth. */
export const someFieldNamed = (
  { extra, args, error }: HeldEntry,
  name: string,
  test: (value: unknown) => boolean,
): boolean =>
  someInside(extra, name, test) || someInside(args, name, test) || someInside(error, name, test);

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
