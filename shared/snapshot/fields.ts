import { HARMLESS } from "../redaction/kinds.js";
import { type Bag, isObject } from "../values.js";
import { isPlainObject } from "./host-objects.js";
import { serialize, type Serializers } from "./serializers.js";
import { copyFields, snapshot, UNREADABLE } from "./snapshot.js";
import { standInFor } from "./stand-ins.js";
import type { Walk } from "./walk.js";

/** Whether a value can be a record's `extra`. Any look at a hostile Proxy can throw. */
export function isFields(value: unknown): value is Bag {
  try {
    return isPlainObject(value);
  } catch {
    return false;
  }
}

/** Returns the keys of `source`, which are not redacted. */
export function addFields(
  extra: Bag,
  source: Bag,
  walk: Walk,
  serializers?: Serializers,
): string[] {
  let keys: string[] = [];
  const { ancestors } = walk;
  walk.ancestors = { item: source, before: ancestors };
  try {
    const fields = serializers ? serialize(source, serializers) : source;
    keys = Object.keys(fields);
    copyFields(fields, keys, walk, HARMLESS, extra);
  } catch {
    extra["…"] = UNREADABLE;
  }
  walk.ancestors = ancestors;
  walk.key = undefined;
  return keys;
}

/** Something that is no plain object goes in as what its snapshot holds. */
export function addBoundFields(
  extra: Bag,
  given: unknown,
  walk: Walk,
  serializers?: Serializers,
): void {
  const value = standInFor(given, walk.policy);
  const source = isFields(value) ? value : snapshot(value, walk);
  if (isObject(source)) addFields(extra, source, walk, serializers);
}
