// The values of a hidden call, kept small. Whether a value is secret can depend on any other part of
// its call, so a large value is redacted before it is cut. Where a part cannot be read at all, more is
// hidden to make up for it.
import type { LogRecord } from "../../shared/record.js";
import { looksChosen, looksGenerated } from "../../shared/redaction/looks.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { NONE } from "../../shared/redaction/text.js";
import { findInEmbeddedJson } from "../../shared/snapshot/embedded-json.js";
import { snapshot } from "../../shared/snapshot/snapshot.js";
import { startWalk } from "../../shared/snapshot/walk.js";
import { type CopyLimits, inertCopy, NOT_KEPT, startCopying } from "./inert-copy.js";

/** How much of one value is read. */
const READ: CopyLimits = { depth: 32, width: 1000, bytes: 100_000, string: 20_000 };
/** How much is kept of a value that takes more than these bytes. */
const KEPT: CopyLimits = { depth: 4, width: 40, bytes: 12_000, string: 1000, isRedacted: true };

export interface KeptValues {
  values: unknown[];
  bytes: number;
  /** Secrets that were found before the cut, and that the rest may repeat. */
  secrets: readonly string[];
  /** Whether a part of the call could not be read, so that a secret may have gone unnoticed. */
  hasUnreadPart: boolean;
}

const shortPolicies = new WeakMap<Policy, Policy>();

/** The policy for a rewound record, which shows less of each string. */
export function withShortStrings(policy: Policy): Policy {
  const limits = { ...policy.limits, string: Math.min(policy.limits.string, KEPT.string) };
  const short = shortPolicies.get(policy) ?? { ...policy, limits };
  shortPolicies.set(policy, short);
  return short;
}

function cutLargeValues(kept: KeptValues, large: unknown[], policy: Policy): void {
  // The app's own rules must not run now, and could not judge a value that was cut.
  const hasAppRules = !!(policy.inspect || policy.standIn);
  const walk = startWalk(withShortStrings(policy));
  const copying = startCopying(policy, KEPT);
  kept.values = kept.values.map((value) => {
    if (!large.includes(value)) return value;
    const redacted = hasAppRules ? NOT_KEPT : snapshot(value, walk);
    // A text may be the message, whose placeholders must stay as they were written.
    return inertCopy(typeof value === "string" ? value : redacted, copying);
  });
  if (walk.documents.length) findInEmbeddedJson(walk);
  kept.secrets = walk.found;
  kept.bytes += copying.bytes + 2 * walk.found.join("").length;
  kept.hasUnreadPart ||= hasAppRules;
}

/** Copies a call's values without running any of the app's code. */
export function keepValues(values: unknown[], policy: Policy): KeptValues {
  const copying = startCopying(policy, READ);
  let large: unknown[] | undefined;
  for (let at = 0; at < values.length; at++) {
    const before = copying.bytes;
    values[at] = inertCopy(values[at], copying);
    if (copying.bytes - before <= KEPT.bytes) continue;
    (large ??= []).push(values[at]);
    copying.bytes = before;
  }
  const kept = { values, bytes: copying.bytes, secrets: NONE, hasUnreadPart: copying.losses > 0 };
  if (large) cutLargeValues(kept, large, policy);
  return kept;
}

/** A password may hold punctuation, and a token may be one step of a URL, so both are tried. */
const WORD_PATTERNS = [/[^\s"']{6,}/g, /[\w+-]{16,}/g];
const DATE = /^\d{4}-\d\d-/;

/** Each word of a record that looks like a password or a token. */
export function possibleSecretsIn(record: LogRecord, policy: Policy): string[] {
  const walk = startWalk(policy);
  snapshot([record.message, record.extra, record.args, record.error], walk);
  const words: string[] = [];
  for (let text = walk.kept; text; text = text.before)
    for (const pattern of WORD_PATTERNS) words.push(...(text.item.match(pattern) ?? []));
  return words.filter((word) => looksGenerated(word) || (looksChosen(word) && !DATE.test(word)));
}
