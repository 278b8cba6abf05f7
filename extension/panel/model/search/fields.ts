// Fields as the search box names them: `user.id`, `error.code`, `args.0`.
import { isObject } from "../../../../shared/values.js";
import type { HeldEntry } from "../records/entry.js";

/** Steps through the envelope of an encoded value, such as an error's. */
export const decoded = (json: unknown): unknown => (isObject(json) && "$" in json ? json.v : json);

function fieldAt(json: unknown, path: string[]): unknown {
  const value = decoded(json);
  const key = path[0];
  if (key === undefined) return value;
  if (!isObject(value)) return undefined;
  const whole = path.length > 1 ? path.join(".") : key;
  if (Object.hasOwn(value, whole)) return decoded(value[whole]);
  // A Map is encoded as a list of pairs.
  if ((json as { $?: unknown }).$ === "Map" && Array.isArray(value))
    return fieldAt(
      value.find((pair: unknown) => Array.isArray(pair) && pair[0] === key)?.[1],
      path.slice(1),
    );
  return Object.hasOwn(value, key) ? fieldAt(value[key], path.slice(1)) : undefined;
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

type Test = (value: unknown) => boolean;

function someInside(json: unknown, path: string[], test: Test): boolean {
  const holder = decoded(json);
  if (!isObject(holder)) return false;
  const found = fieldAt(json, path);
  if (found !== undefined && test(found)) return true;
  for (const key in holder) if (someInside(holder[key], path, test)) return true;
  return false;
}

/** Whether `test` holds for a field of this name, or this end of a path, at any depth. */
export function someFieldNamed(
  { extra, args, error }: HeldEntry,
  name: string,
  test: Test,
): boolean {
  const path = name.split(".");
  return (
    someInside(extra, path, test) || someInside(args, path, test) || someInside(error, path, test)
  );
}

/** Whether `test` holds for the value, or for any that it holds and that is no object. */
export function someValueIn(json: unknown, test: Test): boolean {
  const value = decoded(json);
  return isObject(value)
    ? Object.values(value).some((item) => someValueIn(item, test))
    : test(value);
}

const NUMERAL = /^[+-]?(\d+(\.\d*)?(e[+-]?\d+)?|\.\d+|Infinity)$/i;

/** A number, or a text that spells one as a BigInt and a value from a text file do. Else NaN. */
export function numberOf(value: unknown): number {
  if (typeof value === "number") return value;
  return typeof value === "string" && NUMERAL.test(value) ? Number(value) : NaN;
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
