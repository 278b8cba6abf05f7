// Every value that goes for its name or its context passes through here. That is why `allow` wins
// over all such rules, and why the name in a cause is always one that `allow` accepts.
import { noteCause } from "../redaction/causes.js";
import type { Kind } from "../redaction/kinds.js";
import { ADDED, wordsOf } from "../redaction/names.js";
import type { Policy } from "../redaction/policy.js";
import type { Key } from "./implied-names.js";
import type { Walk } from "./walk.js";

/** Whether the app's `allow` has this name. It does not undo a key that a panel added. */
export const isAllowed = ({ shown, kind }: Key, { judge }: Policy): boolean =>
  kind !== ADDED && judge?.(shown, wordsOf(shown).join(" ")) === false;

/**
 * Whether a value that `kind` marks as secret is to be redacted. If so, this notes the cause.
 * There is no `kind` when only a mention elsewhere in its object marks the value.
 */
export function confirmRedaction(kind: Kind | undefined, walk: Walk, key = walk.key): boolean {
  // A value with no key was named by the words before it, which the message still shows.
  if (!key) return true;
  if (isAllowed(key, walk.policy)) return false;
  noteCause(walk, kind?.hides === key.kind.hides ? "key" : "context", key.shown);
  return true;
}
