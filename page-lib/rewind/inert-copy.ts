// A bounded copy of a hidden call's value, made without running a getter, `toJSON` or `toString`. It
// counts what it could not read, and leaves out the values that only the unread part could judge.
import type { Policy } from "../../shared/redaction/policy.js";
import {
  ARGUMENT_WORDS,
  NAMING_WORDS,
  PAYLOAD_WORDS,
  VALUE_WORDS,
} from "../../shared/redaction/rules/contexts.js";
import { wordsOf } from "../../shared/redaction/names.js";
import { scannedLength } from "../../shared/redaction/text.js";
import { detach } from "../../shared/snapshot/primitives.js";
import { type Bag, errorFrom, isObject, put, typeOf, withType } from "../../shared/values.js";

const VALUE_BYTES = 40;
const OBJECT_BYTES = 100;

/** The limits for one value. */
export interface CopyLimits {
  depth: number;
  width: number;
  bytes: number;
  string: number;
  /** Whether the value is redacted already, so that no cut can let a secret through. */
  isRedacted?: boolean;
}

export interface Copying {
  policy: Policy;
  limits: CopyLimits;
  bytes: number;
  /** When `bytes` passes this, the value being copied is cut. */
  end: number;
  /** How many parts were left out that could have named a secret. */
  losses: number;
  ancestors: object[];
}

export const startCopying = (policy: Policy, limits: CopyLimits): Copying => ({
  policy,
  limits,
  bytes: 0,
  end: 0,
  losses: 0,
  ancestors: [],
});

/** Prints as `text`. It is an object, because a string argument could be taken for the message. */
const placeholder = (text: string): { toJSON: () => string } => ({ toJSON: () => text });

export const NOT_KEPT = /* @__PURE__ */ placeholder("[not kept]");
const GETTER = /* @__PURE__ */ placeholder("[getter, not evaluated]");
/** The prototype of a copied instance. A plain object would become the record's fields instead. */
const INSTANCE = {};
/** The platform objects in which a live record would find named values. */
const HAS_NAMED_VALUES = /Headers|Request|Response|Params|FormData|(Custom|Message)Event/;

/** Counts a loss, and returns the placeholder that stands for it. */
function lose(copying: Copying, replacement = NOT_KEPT): unknown {
  copying.losses++;
  return replacement;
}

const isNative = (fn: () => unknown): boolean =>
  !fn.name.startsWith("bound ") && /\[native code]\s*}$/.test(Function.prototype.toString.call(fn));

function descriptorOf(value: object | null, key: string): PropertyDescriptor | undefined {
  if (!value) return undefined;
  return (
    Object.getOwnPropertyDescriptor(value, key) ?? descriptorOf(Object.getPrototypeOf(value), key)
  );
}

/** Node writes the getters of `DOMException` in JavaScript, so they do not look native. */
const isPlatformGetter = (get: () => unknown, key: string): boolean =>
  isNative(get) || get === descriptorOf(globalThis.DOMException?.prototype, key)?.get;

/** The platform's own getters are safe to run. */
function read(holder: object, key: string): unknown {
  const { get, value } = descriptorOf(holder, key) ?? {};
  return !get ? value : isPlatformGetter(get, key) ? get.call(holder) : GETTER;
}

const endsIn = (key: string, words: Set<string>): boolean =>
  words.has(wordsOf(key).at(-1) as string);

/** In `{ name: "password", value }` and in a JSON Web Key, one field tells that others are secret. */
const namesItsSiblings = (key: string): boolean => key === "kty" || endsIn(key, NAMING_WORDS);

const isNamedBySibling = (key: string): boolean =>
  /^[dkpq].?$/.test(key) ||
  [VALUE_WORDS, PAYLOAD_WORDS, ARGUMENT_WORDS].some((words) => endsIn(key, words));

function copyFields(source: object, keys: string[], copying: Copying, copy: Bag): Bag {
  const { width, isRedacted } = copying.limits;
  const isCut = keys.length > width;
  let isNameLost = isCut;
  if (isCut) keys.length = width;
  for (const key of keys) {
    const { losses } = copying;
    copying.bytes += key.length;
    const item = copyValue(read(source, key), copying);
    const isUnread = copying.losses > losses || (isObject(item) && "toJSON" in item);
    isNameLost ||= isUnread && namesItsSiblings(key);
    put(copy, key, item);
  }
  if (isCut) copy["…"] = lose(copying);
  if (isNameLost && !isRedacted)
    for (const key of keys.filter(isNamedBySibling)) put(copy, key, lose(copying));
  return copy;
}

function copyItems(items: Iterable<unknown>, copying: Copying): unknown[] {
  const copy: unknown[] = [];
  for (const item of items) {
    copy.push(copy.length < copying.limits.width ? copyValue(item, copying) : lose(copying));
    if (copy.at(-1) === NOT_KEPT) break;
  }
  return copy;
}

function* itemsOf(list: unknown[]): Generator<unknown> {
  for (let at = 0; at < list.length; at++) yield read(list, String(at));
}

function copyInstance(value: object, copying: Copying): unknown {
  if (value instanceof Date) return new Date(Date.prototype.getTime.call(value));
  if (value instanceof Set) return new Set(copyItems(Set.prototype.values.call(value), copying));
  if (value instanceof Map) {
    const pairs = copyItems(Map.prototype.entries.call(value), copying);
    return new Map(
      pairs.map((pair) => (Array.isArray(pair) ? pair : ["…", NOT_KEPT]) as [unknown, unknown]),
    );
  }
  if (value instanceof URL) return copyValue(Reflect.get(URL.prototype, "href", value), copying);
  // The app may rely on any of these to leave a secret out.
  const { standIn, inspect } = copying.policy;
  const hasOwnRepresentation = "toJSON" in value || !!standIn || !!inspect;
  if (value instanceof Error) {
    // V8 writes the stack when it is first read, and reads the name and the message to do so.
    const hasGetter = [read(value, "name"), read(value, "message")].includes(GETTER);
    const standard = ["name", "message", "cause"].filter((key) => key in value);
    if (!hasGetter) standard.push("stack");
    if (hasOwnRepresentation) lose(copying);
    const keys = hasOwnRepresentation ? standard : [...standard, ...Object.keys(value)];
    return withType(errorFrom(copyFields(value, keys, copying, {})), typeOf(value));
  }
  const type = typeOf(value) ?? read(Object(read(value, "constructor")), "name");
  const name = typeof type === "string" && type ? type : "Object";
  const isPlatformObject = Symbol.toStringTag in value;
  if (
    hasOwnRepresentation ||
    isPlatformObject ||
    read(value, "toString") !== Object.prototype.toString
  ) {
    const unread = placeholder(`[${name}, not evaluated]`);
    return isPlatformObject && !HAS_NAMED_VALUES.test(name) ? unread : lose(copying, unread);
  }
  return withType(copyFields(value, Object.keys(value), copying, Object.create(INSTANCE)), name);
}

function copyObject(given: Bag, copying: Copying): unknown {
  copying.bytes += OBJECT_BYTES;
  if (Array.isArray(given)) return copyItems(itemsOf(given), copying);
  const prototype: unknown = Object.getPrototypeOf(given);
  const isBare = prototype === Object.prototype || !prototype;
  // A redacted copy of an instance is a plain object that has its class's name.
  const isPlain = isBare && !("toJSON" in given) && !(copying.limits.isRedacted && typeOf(given));
  return isPlain
    ? copyFields(given, Object.keys(given), copying, {})
    : copyInstance(given, copying);
}

function copyText(text: string, copying: Copying): string {
  const { policy, limits } = copying;
  // More than the limit is taken, so that a secret across the cut is still known for one.
  const start =
    text.length > limits.string ? text.slice(0, scannedLength(policy, limits.string)) : text;
  if (start.length < text.length) lose(copying);
  copying.bytes += 2 * start.length;
  return detach(start);
}

function copyValue(value: unknown, copying: Copying): unknown {
  if (value === GETTER) return lose(copying, GETTER);
  if (value === NOT_KEPT || (copying.bytes += VALUE_BYTES) > copying.end) return lose(copying);
  if (typeof value === "string") return copyText(value, copying);
  if (typeof value === "function") return placeholder("[Function]");
  if (!isObject(value)) return value;
  const { ancestors } = copying;
  if (ancestors.includes(value)) return placeholder("[circular]");
  if (ancestors.length > copying.limits.depth) return lose(copying);
  ancestors.push(value);
  try {
    // Vue's proxies answer this key without subscribing. There can be two.
    let raw = value;
    for (let layer = 0; layer < 2 && isObject(raw.__v_raw); layer++) raw = raw.__v_raw;
    return copyObject(raw, copying);
  } catch {
    return lose(copying);
  } finally {
    ancestors.pop();
  }
}

/** Never throws. */
export function inertCopy(value: unknown, copying: Copying): unknown {
  copying.end = copying.bytes + copying.limits.bytes;
  return copyValue(value, copying);
}
