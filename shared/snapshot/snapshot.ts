// Copies any value into bounded, frozen, redacted data. Each value is judged during the copy, where
// its name is still at hand, and nothing is copied without being judged.
import { redactName } from "../redaction/keys.js";
import { HARMLESS, isSensitive, type Kind, PASSWORD } from "../redaction/kinds.js";
import { widerOf } from "../redaction/mention.js";
import { isAllowedName } from "../redaction/names.js";
import { marker, type Policy, WITHHELD } from "../redaction/policy.js";
import { type Bag, errorFrom, isObject, put, typeOf, withType } from "../values.js";
import { confirmRedaction } from "./allow.js";
import { fieldsOfError, fieldsOfHostObject, hasToJson, isPlainObject } from "./host-objects.js";
import {
  isRedactedWhole,
  kindAmong,
  kindInList,
  kindInside,
  kindOfObject,
} from "./implied-names.js";
import { hideMentioned } from "./mentioned.js";
import { copyPrimitive, hideBytes, noteHidden } from "./primitives.js";
import { type Key, readKey } from "./read-key.js";
import { keysOfShape, rememberShape } from "./shapes.js";
import { mayHaveStandIn, standInFor } from "./stand-ins.js";
import { holdBack, VALUE_COST, type Walk } from "./walk.js";

/** Beside the 40 that a value's share of the work stands for. */
const VALUE_BYTES = 20;
const OBJECT_BYTES = 200;
export const UNREADABLE = "[unreadable]";

/** Any kind but HARMLESS keeps one member of a Set from being read as the name of the next. */
const MEMBER: Kind = { ...HARMLESS };

const cut = (where: string): string => `[cut at ${where}]`;

/** The marker of the app's own rule that hides this value, if one does. */
function inspect(value: unknown, walk: Walk): string | undefined {
  try {
    const rule = walk.policy.enabled && walk.policy.inspect?.(value, walk.path);
    if (rule && typeof value === "string") noteHidden(value, PASSWORD, walk);
    return rule ? marker(rule) : undefined;
  } catch {
    return WITHHELD;
  }
}

/** `kind` is that of the name the value goes under. Never throws. */
export function snapshot(given: unknown, walk: Walk, kind = HARMLESS): unknown {
  if ((walk.work -= VALUE_COST) < 0) return cut("the work limit");
  walk.bytes += VALUE_BYTES;
  const value = standInFor(given, walk.policy);
  const hidden = walk.policy.inspect && inspect(value, walk);
  if (hidden) return hidden;
  if (value == null || typeof value === "boolean") return value;
  try {
    if (isObject(value)) return copyObject(value, walk, kind);
    if (typeof value !== "function") return copyPrimitive(value, walk, kind);
    return copyPrimitive(`[Function ${value.name || "(anonymous)"}]`, walk, HARMLESS);
  } catch {
    return UNREADABLE;
  }
}

function copyObject(value: Bag, walk: Walk, kind: Kind): unknown {
  const { ancestors, key, policy } = walk;
  let depth = 0;
  for (let link = ancestors; link; link = link.before, depth++)
    if (link.item === value) return "[circular]";
  if (depth >= policy.limits.depth) return cut(`depth ${policy.limits.depth}`);
  walk.bytes += OBJECT_BYTES;
  walk.ancestors = { item: value, before: ancestors };
  try {
    return Object.freeze(copyByType(value, walk, kind));
  } finally {
    walk.ancestors = ancestors;
    walk.key = key;
  }
}

function copyOwn(value: Bag, type: string | undefined, walk: Walk, kind: Kind): unknown {
  const keys = Object.keys(value);
  return isRedactedWhole(kind, keys, walk.policy) && confirmRedaction(kind, walk)
    ? marker()
    : withType(copyFields(value, keys, walk, kindOfObject(kind, keys, walk.policy)), type);
}

function copyByType(value: Bag, walk: Walk, kind: Kind): unknown {
  if (Array.isArray(value))
    return hideBytes(value, walk) ?? withType(copyList(value, walk, kind), typeOf(value));
  if (isPlainObject(value as unknown)) return copyOwn(value, typeOf(value), walk, kind);
  const tag = Object.prototype.toString.call(value).slice(8, -1);
  if (tag === "Date") return new Date(+value);
  if (value instanceof Error || tag === "Error" || tag === "DOMException") {
    const error = errorFrom(copyFields(...fieldsOfError(value), walk, HARMLESS));
    // A subclass that sets no name is known only by its class.
    return error.name === "Error" ? withType(error, classOf(value, tag, walk)) : error;
  }
  if (ArrayBuffer.isView(value) && "length" in value) {
    const items = value as unknown as number[];
    if (isSensitive(kind) && confirmRedaction(kind, walk)) return marker();
    return hideBytes(items, walk) ?? withType(copyList(items, walk, kind), tag);
  }
  const isOpaque = kind.isChosen && (tag !== "Object" || hasToJson(value));
  if (isOpaque && confirmRedaction(kind, walk)) return marker();
  if (tag === "Set")
    return new Set(copyList(take(value, walk), walk, kind === HARMLESS ? MEMBER : kind));
  if (tag === "Map") return copyMap(take(value, walk) as [unknown, unknown][], walk, kind);

  const standIn =
    fieldsOfHostObject(value, tag) ??
    (hasToJson(value) ? (value.toJSON as () => unknown)() : value);
  if (standIn !== value && !isPlainObject(standIn)) return snapshot(standIn, walk, kind);
  return copyOwn(standIn as Bag, classOf(value, tag, walk), walk, kind);
}

const classOf = (value: Bag, tag: string, { policy }: Walk): string =>
  redactName(
    String(typeOf(value) ?? (value.constructor as { name?: string })?.name ?? tag),
    policy,
  );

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

function read(holder: object, key: string | number): unknown {
  try {
    return (holder as Bag)[key];
  } catch {
    return UNREADABLE;
  }
}

/** Copies a value on one of `left` equal shares of the work. */
export function snapshotShare(value: unknown, walk: Walk, left: number, kind = HARMLESS): unknown {
  const held = holdBack(walk, left);
  const copy = snapshot(value, walk, kind);
  walk.work += held;
  return copy;
}

/** `left` counts this child and those after it. */
function copyChild(
  value: unknown,
  key: string | number,
  walk: Walk,
  kind: Kind,
  left: number,
): unknown {
  const { path, policy } = walk;
  const isSimple = typeof value === "string" || typeof value === "number";
  // Most values need no path, share or stand-in.
  if (isSimple && !policy.inspect && !walk.isShared && walk.work >= VALUE_COST) {
    walk.work -= VALUE_COST;
    walk.bytes += VALUE_BYTES;
    return copyPrimitive(value, walk, kind);
  }
  if (policy.inspect) path.push(String(key));
  const copy = snapshotShare(value, walk, left, kind);
  if (policy.inspect) path.pop();
  return copy;
}

/** In `["Authorization", value]` the item before is the key. A call's own list goes by `args`. */
function keyOfItem(before: unknown, listKey: Key | undefined, policy: Policy): Key {
  const label = typeof before === "string" ? readKey(before, policy) : undefined;
  return label && isSensitive(label.kind) ? label : (listKey ?? readKey("args", policy));
}

function copyList(list: ArrayLike<unknown>, walk: Walk, outer: Kind): unknown[] {
  const copy: unknown[] = [];
  const listKey = walk.key;
  const isRow = Array.isArray(walk.ancestors?.before?.item);
  for (let index = 0; index < list.length; index++) {
    const end = cutBefore(index, walk);
    if (end) return copy.concat(end);
    if (index in list) {
      const before = copy.at(-1);
      const kind = kindInList(list, index, before, outer, isRow, walk.policy);
      const isNamedByItems = kind !== outer && kind !== HARMLESS;
      walk.key = isNamedByItems ? keyOfItem(before, listKey, walk.policy) : listKey;
      copy.push(copyChild(read(list, index), index, walk, kind, list.length - index));
    } else {
      walk.work -= VALUE_COST;
      copy.length++;
    }
  }
  return copy;
}

/** Two keys can redact to the same text, and neither value should be lost. */
const freeKey = (key: string, isTaken: boolean, index: number): string =>
  isTaken ? `${key} ${index}` : key;

export function copyFields(
  source: Bag,
  keys: string[],
  walk: Walk,
  outer: Kind,
  copy: Bag = {},
): Bag {
  const { policy, mentioned: mentionedOutside } = walk;
  const knownKeys = keysOfShape(keys, policy);
  if (!knownKeys && !mayHaveStandIn(keys)) rememberShape(keys, policy);
  walk.mentioned = undefined;
  for (let index = 0; index < keys.length; index++) {
    const end = cutBefore(index, walk);
    if (end) {
      copy["…"] = end;
      break;
    }
    const name = keys[index] as string;
    const key = knownKeys?.[index] ?? readKey(name, policy);
    const value = read(source, name);
    let kind = key.needsContext ? kindAmong(key, value, source, keys, policy) : key.kind;
    if (outer !== HARMLESS) kind = kindInside(kind, key, outer);
    if (kind !== key.kind && isAllowedName(name, policy)) kind = HARMLESS;
    walk.key = key;
    const shown = key.shown === name ? name : freeKey(key.shown, key.shown in copy, index);
    walk.work -= shown.length;
    put(copy, shown, copyChild(value, name, walk, kind, keys.length - index));
  }
  if (walk.mentioned) hideMentioned(copy, keys, walk.mentioned, walk);
  // A mere wrapper, such as `source: { pointer }`, speaks for the object around it.
  walk.mentioned = widerOf(mentionedOutside, keys.length === 1 ? walk.mentioned : undefined);
  return copy;
}

function copyMap(entries: [unknown, unknown][], walk: Walk, outer: Kind): Map<unknown, unknown> {
  const copy = new Map<unknown, unknown>();
  const mapKey = walk.key;
  for (const [index, [given, value]] of entries.entries()) {
    const end = cutBefore(index, walk);
    if (end) return copy.set("…", end);
    const shown = snapshot(given, walk);
    const name = typeof shown === "string" ? shown : "";
    const key = readKey(name, walk.policy);
    walk.key = name ? key : mapKey;
    const item = copyChild(
      value,
      name,
      walk,
      kindInside(key.kind, key, outer),
      entries.length - index,
    );
    copy.set(name ? freeKey(name, copy.has(name), index) : shown, item);
  }
  return copy;
}
