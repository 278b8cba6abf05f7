// A small copy of a hidden call's values, made without running a getter, `toJSON` or `toString`. It is
// not redacted yet, so it leaves out whatever would be unsafe without the part that it leaves out.
import type { Policy } from "../../shared/redaction/policy.js";
import {
  ARGUMENT_WORDS,
  NAMING_WORDS,
  PAYLOAD_WORDS,
  VALUE_WORDS,
} from "../../shared/redaction/rules/contexts.js";
import { wordsOf } from "../../shared/redaction/names.js";
import { scannedLength } from "../../shared/redaction/text.js";
import { UnreadName } from "../../shared/snapshot/mentioned.js";
import { detach } from "../../shared/snapshot/primitives.js";
import { type Bag, errorFrom, isObject, put, withType } from "../../shared/values.js";

/** The characters of a string that are shown. */
export const KEPT_STRING = 1000;
const MAX_DEPTH = 4;
const MAX_WIDTH = 40;
/** For each argument. */
const ROOM_BYTES = 12_000;
const VALUE_BYTES = 40;
const OBJECT_BYTES = 100;

export interface Copying {
  policy: Policy;
  bytes: number;
  /** When `bytes` reaches this, the argument being copied is cut. */
  end: number;
}

/** Reads as its text, yet is still an object: a string in its place could be taken for the message. */
const note = (text: string): { toJSON: () => string } => ({ toJSON: () => text });

const CUT = /* @__PURE__ */ note("[not kept]");
const GETTER = /* @__PURE__ */ note("[getter, not evaluated]");
/** An instance is a value to show, where a plain object would become the record's fields. */
const INSTANCE = {};

const isNative = (fn: () => unknown): boolean =>
  !fn.name.startsWith("bound ") && /\[native code]\s*}$/.test(Function.prototype.toString.call(fn));

function descriptorOf(value: object | null, key: string): PropertyDescriptor | undefined {
  if (!value) return undefined;
  return (
    Object.getOwnPropertyDescriptor(value, key) ?? descriptorOf(Object.getPrototypeOf(value), key)
  );
}

/** The platform's own getters are safe to run. */
function read(holder: object, key: string): unknown {
  const { get, value } = descriptorOf(holder, key) ?? {};
  return !get ? value : isNative(get) ? get.call(holder) : GETTER;
}

const endsIn = (key: string, words: Set<string>): boolean =>
  words.has(wordsOf(key).at(-1) as string);

/** In `{ name: "password", value }`, the value cannot be judged without the name. */
function dropUnnamed(copy: Bag, lostKeys: string[]): void {
  const lostName = lostKeys.find((key) => endsIn(key, NAMING_WORDS));
  if (!lostName) return;
  for (const key of Object.keys(copy))
    if ([VALUE_WORDS, PAYLOAD_WORDS, ARGUMENT_WORDS].some((words) => endsIn(key, words)))
      put(copy, key, CUT);
  const { toJSON } = copy[lostName] === GETTER ? GETTER : CUT;
  put(copy, lostName in copy ? lostName : "…", new UnreadName(toJSON));
}

function copyFields(
  source: object,
  keys: string[],
  copying: Copying,
  depth: number,
  copy: Bag,
): Bag {
  let lostKeys: string[] | undefined;
  if (keys.length > MAX_WIDTH) lostKeys = keys.splice(MAX_WIDTH).slice(0, 1000);
  const isCut = !!lostKeys;
  for (const key of keys) {
    copying.bytes += key.length;
    const item = copyValue(read(source, key), copying, depth + 1);
    if (item === CUT || item === GETTER) (lostKeys ??= []).push(key);
    put(copy, key, item);
  }
  if (isCut) copy["…"] = CUT;
  if (lostKeys) dropUnnamed(copy, lostKeys);
  return copy;
}

function copyItems(items: Iterable<unknown>, copying: Copying, depth: number): unknown[] {
  const copy: unknown[] = [];
  for (const item of items) {
    copy.push(copy.length < MAX_WIDTH ? copyValue(item, copying, depth + 1) : CUT);
    if (copy.at(-1) === CUT) break;
  }
  return copy;
}

function* itemsOf(list: unknown[]): Generator<unknown> {
  for (let at = 0; at < list.length; at++) yield read(list, String(at));
}

function copyInstance(value: object, copying: Copying, depth: number): unknown {
  if (value instanceof Date) return new Date(Date.prototype.getTime.call(value));
  if (value instanceof Set)
    return new Set(copyItems(Set.prototype.values.call(value), copying, depth));
  if (value instanceof Map) {
    const pairs = copyItems(Map.prototype.entries.call(value), copying, depth - 1);
    return new Map(
      pairs.map((pair) => (Array.isArray(pair) ? pair : ["…", CUT]) as [unknown, unknown]),
    );
  }
  if (value instanceof URL)
    return copyValue(Reflect.get(URL.prototype, "href", value), copying, depth);
  // The app may rely on any of these to leave a secret out.
  const { standIn, inspect } = copying.policy;
  const speaksForItself = "toJSON" in value || !!standIn || !!inspect;
  if (value instanceof Error) {
    // V8 writes the stack when it is first read, and reads the name and the message to do so.
    const hasGetter = [read(value, "name"), read(value, "message")].includes(GETTER);
    const standard = ["name", "message", "cause"].filter((key) => key in value);
    if (!hasGetter) standard.push("stack");
    const keys = speaksForItself ? standard : [...standard, ...Object.keys(value)];
    return errorFrom(copyFields(value, keys, copying, depth, {}));
  }
  const type = read(Object(read(value, "constructor")), "name");
  const name = typeof type === "string" && type ? type : "Object";
  const isOpaque =
    Symbol.toStringTag in value || read(value, "toString") !== Object.prototype.toString;
  if (speaksForItself || isOpaque) return note(`[${name}, not evaluated]`);
  return withType(
    copyFields(value, Object.keys(value), copying, depth, Object.create(INSTANCE)),
    name,
  );
}

function copyObject(given: Bag, copying: Copying, depth: number): unknown {
  // Vue's proxies answer this key without subscribing. There can be two.
  const raw = given.__v_raw;
  if (isObject(raw)) return copyValue(raw, copying, depth);
  copying.bytes += OBJECT_BYTES;
  if (Array.isArray(given)) return copyItems(itemsOf(given), copying, depth);
  const prototype: unknown = Object.getPrototypeOf(given);
  const isPlain = (prototype === Object.prototype || !prototype) && !("toJSON" in given);
  return isPlain
    ? copyFields(given, Object.keys(given), copying, depth, {})
    : copyInstance(given, copying, depth);
}

function copyValue(value: unknown, copying: Copying, depth: number): unknown {
  if (value === GETTER) return value;
  if ((copying.bytes += VALUE_BYTES) > copying.end) return CUT;
  if (typeof value === "string") {
    // More than is shown, so that a secret across the cut is still known for one.
    const text =
      value.length > KEPT_STRING
        ? value.slice(0, scannedLength(copying.policy, KEPT_STRING))
        : value;
    copying.bytes += 2 * text.length;
    return detach(text);
  }
  if (typeof value === "function") return note("[Function]");
  if (!isObject(value)) return value;
  try {
    return depth > MAX_DEPTH ? CUT : copyObject(value, copying, depth);
  } catch {
    return CUT;
  }
}

/** Never throws. */
export function inertCopy(value: unknown, copying: Copying): unknown {
  copying.end = copying.bytes + ROOM_BYTES;
  return copyValue(value, copying, 0);
}
