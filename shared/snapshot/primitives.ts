// The copy of a string, a number or a run of bytes: this is where a value is judged.
import { hasOwnRules } from "../redaction/find.js";
import { HARMLESS, isSecret, type Kind } from "../redaction/kinds.js";
import { judgeName } from "../redaction/names.js";
import { marker, type Policy } from "../redaction/policy.js";
import { redactText, secretsIn } from "../redaction/text.js";
import { confirmRedaction } from "./allow.js";
import { VALUE_COST, type Walk } from "./walk.js";

const MAX_FOUND = 64;
const SHORTEST_CARD = 1e13;
const SHORTEST_TOKEN = 18;
const SCANNED_BYTES = 10_000;

/** A piece of a string keeps the whole of it in memory, until it is copied, as `join` does. */
export const detach = (text: string): string =>
  text.length > 12 ? [text[0], text.slice(1)].join("") : text;

/** A short number or an everyday word is in other texts by chance, and is left there. */
function isDistinctive(text: string, kind: Kind, policy: Policy): boolean {
  if (text.length < 6) return false;
  if (text.length > 9 || /[^A-Za-z]/.test(text)) return true;
  return !!kind.isChosen && judgeName(text, policy) === HARMLESS;
}

/** Notes a hidden value, so that it also goes where the record repeats it under no name. */
export function noteHidden(text: string, kind: Kind, walk: Walk): void {
  const { found, policy } = walk;
  if (found.length >= MAX_FOUND || !isDistinctive(text, kind, policy)) return;
  const start = text.slice(0, policy.limits.string);
  walk.found = found.length ? [...found, start] : [start];
}

/** A rule that knows the value's form says more than its name does. */
const ruleFor = (text: string, policy: Policy): string | undefined =>
  text.length < SHORTEST_TOKEN
    ? undefined
    : secretsIn(text.slice(0, 999), policy)?.find(([, , rule]) => rule && rule !== "known")?.[2];

export function copyPrimitive(value: unknown, walk: Walk, kind: Kind): unknown {
  const { policy, known } = walk;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  // Most numbers need no conversion to text.
  if (
    isNumber &&
    (kind === HARMLESS || kind.isId) &&
    value < SHORTEST_CARD &&
    !hasOwnRules(policy, known)
  )
    return value;
  const text = typeof value === "string" ? value : String(value);
  if (kind !== HARMLESS && isSecret(kind, text, "assigned") && confirmRedaction(kind, walk)) {
    noteHidden(text, kind, walk);
    return marker(ruleFor(text, policy));
  }
  const limit = walk.isShared
    ? Math.min(policy.limits.string, walk.work + VALUE_COST)
    : policy.limits.string;
  walk.work -= Math.min(text.length, limit);
  const redacted = redactText(text, policy, known, kind, limit, walk);
  walk.kept = { item: redacted, before: walk.kept };
  return isNumber && redacted === text ? value : detach(redacted);
}

const isByte = (item: unknown): boolean => typeof item === "number" && (item & 255) === item;

/** What binary formats put between their texts: control bytes, and MessagePack's lengths. */
const FRAMING = /[^\t-\r -\xff]|(?<![\x80-\xff])[\xa0-\xbf]/g;

/** The marker for a list of bytes that spell a text with a secret in it, as a request's body does. */
export function hideBytes(list: ArrayLike<unknown>, { policy, known }: Walk): string | undefined {
  if (list.length < 8 || !isByte(list[0])) return undefined;
  const bytes: unknown[] = Array.prototype.slice.call(list, 0, SCANNED_BYTES);
  if (!bytes.every(isByte)) return undefined;
  const text = String.fromCharCode(...(bytes as number[])).replace(FRAMING, " ");
  return secretsIn(text, policy, known) && marker("bytes");
}
