// A snapshot is made of primitives, plain objects, arrays, Map, Set, Date and Error, and nothing
// else. These helpers are all that the rest of the code needs to read one.
import { stringify } from "./json.js";

/** Holds the class name of a snapshotted instance, out of sight of JSON and equality checks. */
const TYPE: unique symbol = Symbol.for("logtree.type");

export type Bag = Record<string, unknown>;

export const isObject = (value: unknown): value is Bag =>
  typeof value === "object" && value !== null;

export const typeOf = (value: object): string | undefined => (value as { [TYPE]?: string })[TYPE];

export const withType = <T extends object>(value: T, type: string | undefined): T =>
  type ? Object.defineProperty(value, TYPE, { value: type }) : value;

/** Sets a data key, even `__proto__`, or one that a frozen prototype has. */
export function put(target: object, key: string, value: unknown): void {
  try {
    if (key !== "__proto__") return void ((target as Bag)[key] = value);
  } catch {
    // Defined below.
  }
  Object.defineProperty(target, key, {
    value,
    enumerable: true,
    configurable: true,
    writable: true,
  });
}

export function mapFields(source: object, change: (value: unknown, key: string) => unknown): Bag {
  const result = {};
  for (const key of Object.keys(source)) put(result, key, change((source as Bag)[key], key));
  return result;
}

const HIDDEN_ERROR_KEYS = ["name", "message", "stack", "cause", "errors", "error", "suppressed"];

/** The standard keys that an error has, though it does not enumerate them, then its own. */
export const errorKeys = (error: object): string[] => [
  ...new Set([...HIDDEN_ERROR_KEYS.filter((key) => key in error), ...Object.keys(error)]),
];

export function errorFields(error: Error): Bag {
  return Object.fromEntries(errorKeys(error).map((key) => [key, (error as unknown as Bag)[key]]));
}

export function errorFrom(fields: Bag): Error {
  const error = new Error();
  // Assigning lets go of the frames just taken, which hold on to the app's functions and objects.
  put(error, "stack", "");
  for (const [key, value] of Object.entries({ stack: undefined, ...fields })) {
    const enumerable = !HIDDEN_ERROR_KEYS.includes(key);
    Object.defineProperty(error, key, { value, enumerable, configurable: true });
  }
  return error;
}

/** The nearest that ordinary JSON comes to a snapshot. */
export function toPlain(value: unknown): unknown {
  if (!isObject(value)) {
    const unwritable = typeof value === "number" ? !isFinite(value) : typeof value === "bigint";
    return unwritable ? String(value) : value;
  }
  if (value instanceof Date) return value.toJSON() ?? String(value);
  if (value instanceof Error) return toPlain(errorFields(value));
  if (value instanceof Map && [...value.keys()].every((key) => typeof key === "string")) {
    return toPlain(Object.fromEntries(value));
  }
  return Symbol.iterator in value
    ? Array.from(value as Iterable<unknown>, toPlain)
    : mapFields(value, toPlain);
}

/** A snapshot as it reads inside a message. */
export function toText(value: unknown): string {
  if (value instanceof Error) return `${toText(value.name)}: ${toText(value.message)}`;
  const plain = toPlain(value);
  return isObject(plain) ? stringify(plain) : String(plain);
}
