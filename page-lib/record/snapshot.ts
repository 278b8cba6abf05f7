// Copies any value into bounded, frozen, redacted data. Redaction happens during the copy, where a
// value's name is still at hand, and nothing is copied without being scanned.
import { findForms } from "../../shared/redaction/forms.js";
import { SHORTEST_TOKEN } from "../../shared/redaction/hints.js";
import { HARMLESS, KEY, PAIRED, PASSWORD } from "../../shared/redaction/names.js";
import { knowsSecrets, marker, type Policy, WITHHELD } from "../../shared/redaction/policy.js";
import { readName, redactText } from "../../shared/redaction/text.js";
import { ASSIGNED, isSecret } from "../../shared/redaction/values.js";
import { type Bag, errorFrom, isObject, put, typeOf, withType } from "../../shared/values.js";
import { kindFromSiblings, kindInList, kindInside } from "./implied-names.js";
import { fieldsOfError, fieldsOfHostObject, hasToJson } from "./host-objects.js";
import { standInFor } from "./stand-ins.js";
import { holdBack } from "./work.js";

export const VALUE_COST = 20;
const MAX_FOUND = 64;
const VALUE_BYTES = 60;
const OBJECT_BYTES = 200;

/** One record's pass over its values. */
export interface Walk {
  policy: Policy;
  work: number;
  /** Whether each value gets only its share of the work; see work.ts. */
  isShared: boolean;
  /** The most memory that the copy holds, apart from its text. */
  bytes: number;
  ancestors: object[];
  path: string[];
  /** Values hidden for their name, and the texts that were kept and might repeat them. */
  found: string[];
  kept: string[];
  /** Texts to hide wherever they occur. */
  known: readonly string[] | undefined;
}

export const startWalk = (policy: Policy, known?: readonly string[]): Walk => ({
  policy,
  work: policy.limits.work,
  isShared: false,
  bytes: 0,
  ancestors: [],
  path: [],
  found: [],
  kept: [],
  known,
});

/** A piece of a string keeps the whole of it in memory, until it is made to be copied. */
export const detach = (text: string): string => (text.length > 12 ? ` ${text}`.slice(1) : text);

const cut = (where: string): string => `[cut at ${where}]`;

/** `kind` is that of the name the value goes under. Never throws. */
export function snapshot(given: unknown, walk: Walk, kind = HARMLESS): unknown {
  if ((walk.work -= VALUE_COST) < 0) return cut("the work limit");
  walk.bytes += VALUE_BYTES;
  const { policy } = walk;
  const value = standInFor(given, policy);
  try {
    const rule = policy.enabled && policy.inspect?.(value, walk.path);
    if (rule) return marker(rule);
  } catch {
    return WITHHELD;
  }
  if (value == null || typeof value === "boolean") return value;
  try {
    if (isObject(value)) return copyObject(value, walk, kind);
    if (typeof value !== "function") return copyPrimitive(value, walk, kind);
    return copyPrimitive(`[Function ${value.name || "(anonymous)"}]`, walk, HARMLESS);
  } catch {
    return "[unreadable]";
  }
}

function copyPrimitive(value: unknown, walk: Walk, kind: number): unknown {
  const { policy, found, known } = walk;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  // Only long numbers can be card numbers, and most need no conversion to text.
  if (isNumber && kind < KEY && value < 1e13 && !known && !knowsSecrets(policy)) return value;
  const text = String(value);
  if (kind >= KEY && isSecret(kind, text, ASSIGNED)) {
    if (text.length > 3 && found.length < MAX_FOUND)
      found.push(text.slice(0, policy.limits.string));
    let rule: string | undefined;
    // The rule that knows its form says more than its name does.
    if (text.length >= SHORTEST_TOKEN)
      findForms(text.slice(0, 999), (_start, _end, form) => (rule ??= form));
    return marker(rule);
  }
  const limit = Math.min(policy.limits.string, walk.isShared ? walk.work + VALUE_COST : Infinity);
  const limited =
    limit < policy.limits.string
      ? { ...policy, limits: { ...policy.limits, string: limit } }
      : policy;
  walk.work -= Math.min(text.length, limit);
  const redacted = detach(redactText(text, limited, known, kind));
  if (policy.enabled) walk.kept.push(redacted);
  return isNumber && redacted === text ? value : redacted;
}

function copyObject(value: Bag, walk: Walk, kind: number): unknown {
  const { ancestors, policy } = walk;
  if (ancestors.includes(value)) return "[circular]";
  if (ancestors.length >= policy.limits.depth) return cut(`depth ${policy.limits.depth}`);
  walk.bytes += OBJECT_BYTES;
  ancestors.push(value);
  try {
    return Object.freeze(copyByType(value, walk, kind));
  } finally {
    ancestors.pop();
  }
}

export function isPlainObject(value: unknown): value is Bag {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isBare = prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
  return isBare && !hasToJson(value);
}

function copyByType(value: Bag, walk: Walk, kind: number): unknown {
  if (Array.isArray(value)) return withType(copyList(value, walk, kind), typeOf(value));
  if (isPlainObject(value as unknown)) {
    if (kind === PASSWORD) return marker();
    return withType(copyFields(value, Object.keys(value), walk, kind), typeOf(value));
  }
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Date") return new Date(+value);
  if (value instanceof Error || tag === "Error" || tag === "DOMException") {
    const error = errorFrom(copyFields(...fieldsOfError(value), walk, HARMLESS));
    // A subclass that sets no name is known only by its class.
    return error.name === "Error" ? withType(error, classOf(value, tag, walk)) : error;
  }
  const isBytes = ArrayBuffer.isView(value) && "length" in value;
  if (isBytes && kind < KEY)
    return withType(copyList(value as unknown as number[], walk, kind), tag);
  if (isBytes || kind === PASSWORD) return marker();
  // Any kind but HARMLESS keeps one member of a Set from being read as the name of the next.
  if (tag === "Set") return new Set(copyList(take(value, walk), walk, kind || PAIRED));
  if (tag === "Map") return copyMap(take(value, walk) as [unknown, unknown][], walk, kind);

  const standIn =
    fieldsOfHostObject(value, tag) ??
    (hasToJson(value) ? (value.toJSON as () => unknown)() : value);
  if (standIn !== value && !isPlainObject(standIn)) return snapshot(standIn, walk, kind);
  const type = classOf(value, tag, walk);
  return withType(copyFields(standIn as Bag, Object.keys(standIn as Bag), walk, kind), type);
}

const classOf = (value: Bag, tag: string, { policy }: Walk): string =>
  readName(String(typeOf(value) ?? (value.constructor as { name?: string })?.name ?? tag), policy)
    .text;

/** One item more than the width allows, so that the cut is seen. */
function take(collection: object, walk: Walk): unknown[] {
  const items: unknown[] = [];
  for (const item of collection as Iterable<unknown>) {
    if (items.push(item) > walk.policy.limits.width) break;
  }
  return items;
}

/** The marker that ends a container before item number `index`, if it must end there. */
function cutBefore(index: number, { work, policy }: Walk): string | undefined {
  if (work < VALUE_COST) return cut("the work limit");
  return index < policy.limits.width ? undefined : cut(`${index} items`);
}

function copyChild(
  holder: object,
  key: string | number,
  walk: Walk,
  kind: number,
  left: number,
): unknown {
  const { path, policy } = walk;
  const held = holdBack(walk, left);
  if (policy.inspect) path.push(String(key));
  try {
    return snapshot((holder as Bag)[key], walk, kind);
  } catch {
    return "[unreadable]";
  } finally {
    walk.work += held;
    if (policy.inspect) path.pop();
  }
}

function copyList(list: ArrayLike<unknown>, walk: Walk, kind: number): unknown[] {
  const copy: unknown[] = [];
  for (let index = 0; index < list.length; index++) {
    const end = cutBefore(index, walk);
    if (end) return copy.concat(end);
    if (index in list)
      copy[index] = copyChild(
        list,
        index,
        walk,
        kind || kindInList(list, index, copy[index - 1], walk.policy),
        list.length - index,
      );
    else walk.work -= VALUE_COST;
    copy.length = index + 1;
  }
  return copy;
}

/** Two keys can redact to the same text, and neither value should be lost. */
function freeKey(key: string, isTaken: (key: string) => boolean, index: number): string {
  return isTaken(key) ? `${key} ${index}` : key;
}

export function copyFields(
  source: Bag,
  keys: string[],
  walk: Walk,
  outer: number,
  copy: Bag = {},
): Bag {
  const { policy } = walk;
  for (let index = 0; index < keys.length; index++) {
    const end = cutBefore(index, walk);
    if (end) return Object.assign(copy, { "…": end });
    const key = keys[index] as string;
    let { text, kind } = readName(key, policy);
    if (kind === PAIRED) kind = kindFromSiblings(source, policy) || kind;
    // The private parts of a JSON Web Key.
    if (key.length < 3 && policy.enabled && source.kty && /^[dkpq]/.test(key)) kind = PASSWORD;
    if (text !== key) text = freeKey(text, (taken) => taken in copy, index);
    walk.work -= text.length;
    put(
      copy,
      text,
      copyChild(source, key, walk, kindInside(kind, outer, key), keys.length - index),
    );
  }
  return copy;
}

function copyMap(entries: [unknown, unknown][], walk: Walk, outer: number): Map<unknown, unknown> {
  const copy = new Map<unknown, unknown>();
  for (const [index, [key, value]] of entries.entries()) {
    const end = cutBefore(index, walk);
    if (end) return copy.set("…", end);
    const safeKey = snapshot(key, walk);
    const name = typeof safeKey === "string" ? safeKey : "";
    const kind = kindInside(readName(name, walk.policy).kind, outer, name);
    copy.set(
      typeof safeKey === "string" ? freeKey(safeKey, (taken) => copy.has(taken), index) : safeKey,
      copyChild({ [name]: value }, name, walk, kind, entries.length - index),
    );
  }
  return copy;
}
