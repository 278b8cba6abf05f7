// A value's name is not always its key: it can be the item before it, a sibling, or a parent.
import { CODE, HARMLESS, KEY, OPAQUE, PAIRED, TOKEN } from "../../shared/redaction/names.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { kindOfName } from "../../shared/redaction/text.js";
import { ADJACENT, isSecret, looksGenerated } from "../../shared/redaction/values.js";
import type { Bag } from "../../shared/values.js";

const NAME_KEYS = ["name", "key", "Name", "Key", "field", "header", "label", "id", "type", "path"];
/** Fields that describe a credential they sit in, such as `session.userId`. */
const DESCRIPTIVE = /(\w(Id|_id)|[nN]ame|[uU]rl|[uU]ser)$/;

/** `["Authorization", value]`, and flat lists such as raw headers or a command line. */
export function kindInList(
  list: ArrayLike<unknown>,
  index: number,
  name: unknown,
  policy: Policy,
): number {
  if (!policy.enabled || typeof name !== "string" || !/^[\w.[\]-]{2,60}$/.test(name))
    return HARMLESS;
  const kind = kindOfName(name, policy);
  // A random id can end in letters that read as a sensitive word.
  if (!kind || looksGenerated(name)) return HARMLESS;
  const item = list[index];
  const isText = typeof item === "string" || item instanceof String;
  const isPair = list.length === 2 || /^--|^authorization$|cookie$/i.test(name);
  return isPair || (isText && isSecret(kind, String(item), ADJACENT)) ? kind : HARMLESS;
}

/** What is inside `tokens` or `credentials` is secret if it looks it. */
export function kindInside(own: number, outer: number, key: string): number {
  if (outer < OPAQUE || outer === CODE || own > KEY || DESCRIPTIVE.test(key)) return own;
  return outer === TOKEN && own === PAIRED ? TOKEN : OPAQUE;
}

/** `{ name: "password", value }` */
export function kindFromSiblings(source: Bag, policy: Policy): number {
  const kinds = NAME_KEYS.map((key) => {
    const sibling = source[key];
    const name: unknown = Array.isArray(sibling) ? sibling.at(-1) : sibling;
    return typeof name === "string" ? kindOfName(name, policy) : HARMLESS;
  });
  return Math.max(...kinds);
}
