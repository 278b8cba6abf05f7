// Every value that goes for its name or its context passes through here. That is why `allow` wins
// over all such rules, and why the name in a cause is always one that `allow` accepts.
import { noteCause } from "../redaction/causes.js";
import type { Kind } from "../redaction/kinds.js";
import { ADDED, isAllowedName } from "../redaction/names.js";
import type { Walk } from "./walk.js";

/**
 * Whether a value that `kind` marks as secret is to be redacted. If so, this notes the cause.
 * There is no `kind` when only a mention elsewhere in its object marks the value.
 */
export function confirmRedaction(kind: Kind | undefined, walk: Walk, key = walk.key): boolean {
  // A value with no key was named by the words before it, which the message still shows.
  if (!key) return true;
  if (isAllowedName(key.shown, walk.policy)) return false;
  // The panel knows the built-in names too, so the commonest cause costs no note.
  if (key.kind === ADDED) noteCause(walk, "key", key.shown);
  else if (kind?.hides !== key.kind.hides) noteCause(walk, "context", key.shown);
  return true;
}
