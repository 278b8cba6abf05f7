// No list has every key that an action, a validator or a call keeps its value under. So when a value
// says that its object is about a credential, whatever in it looks like one goes, under any key.
import { type Kind, PASSWORD, POSITIONAL } from "../redaction/kinds.js";
import { looksLike } from "../redaction/looks-like.js";
import { isAllowedName } from "../redaction/names.js";
import { marker, type Policy } from "../redaction/policy.js";
import { DESCRIPTIVE_WORDS, HOLDER_KEYS } from "../redaction/rules/contexts.js";
import { withoutCutNote } from "../redaction/text.js";
import { type Bag, isObject, mapFields, put, typeOf, withType } from "../values.js";
import { confirmRedaction } from "./allow.js";
import { isPlainObject } from "./host-objects.js";
import { noteHidden } from "./primitives.js";
import { readKey } from "./read-key.js";
import type { Walk } from "./walk.js";

/** Whether a key clears its value: as an id or a description. */
function isCleared(key: string, policy: Policy): boolean {
  const { kind, lastWord } = readKey(key, policy);
  return !!kind.isId || DESCRIPTIVE_WORDS.has(lastWord);
}

/** A copied value without the secrets of this kind in it, or in its own fields and items. */
function without(kind: Kind, value: unknown, key: string, walk: Walk): unknown {
  const { policy } = walk;
  if (isAllowedName(key, policy)) return value;

  const goesUnder = (name: string): boolean =>
    !isCleared(name, policy) && confirmRedaction(undefined, walk, readKey(name, policy));

  function hide(item: unknown, name: string): unknown {
    const isSecret = typeof item === "string" && looksLike(kind, withoutCutNote(item), name);
    if (!isSecret || !goesUnder(name)) return item;
    noteHidden(item, kind, walk);
    return marker();
  }

  const hideField = (item: unknown, name: string): unknown =>
    kind === POSITIONAL ? item : hide(item, name);

  if (!isObject(value)) return hideField(value, key);
  // A binary message has its password under no name.
  if (typeOf(value) === "Uint8Array" && goesUnder(key)) return marker("bytes");
  const isList = Array.isArray(value);
  if (!isList && !isPlainObject(value)) return value;
  // Some calls wrap each of their arguments: `{ type: "RAW", value }`.
  const hideItem = (item: unknown): unknown =>
    /^(arg|param)/.test(key) && isPlainObject(item)
      ? without(PASSWORD, item, key, walk)
      : hide(item, key);
  const changed = isList ? value.map(hideItem) : mapFields(value, hideField);
  return Object.freeze(withType(changed, typeOf(value)));
}

/** Takes secrets of this kind out of these fields of a copy. */
export function hideMentioned(copy: Bag, keys: string[], kind: Kind, walk: Walk): void {
  if (!walk.policy.enabled) return;
  // A key that held a secret has another name in the copy.
  const renamed = Object.keys(copy).filter((key) => key.includes("[redacted"));
  for (const key of [...keys, ...renamed])
    if (Object.hasOwn(copy, key)) put(copy, key, without(kind, copy[key], key, walk));
}

/** A message speaks less surely than a field, so it reaches only values that have no name of their own. */
export function hideMentionedByMessage(extra: Bag, args: unknown[], kind: Kind, walk: Walk): void {
  const isBare = (key: string): boolean => HOLDER_KEYS.has(key) && !isPlainObject(extra[key]);
  hideMentioned(extra, Object.keys(extra).filter(isBare), kind, walk);
  args.forEach((arg, at) => {
    if (Array.isArray(arg)) args[at] = without(kind, arg, "args", walk);
  });
}
