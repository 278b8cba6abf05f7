// The last step of making a record, and the whole of it for one that comes ready made.
import type { WrittenOrder } from "../call-order.js";
import type { CallSite, Fields, LogRecord, ScopeRef } from "../record.js";
import type { Cause } from "../redaction/causes.js";
import { redactName } from "../redaction/keys.js";
import { HARMLESS } from "../redaction/kinds.js";
import type { Policy } from "../redaction/policy.js";
import { NONE, redactText } from "../redaction/text.js";
import type { Bag } from "../values.js";
import { findInEmbeddedJson } from "./embedded-json.js";
import { addBoundFields } from "./fields.js";
import { hideMentionedByMessage } from "./mentioned.js";
import { detach } from "./primitives.js";
import { noteBytes } from "./size.js";
import { snapshot, snapshotShare } from "./snapshot.js";
import { holdBack, sharedWalkAfter, startWalk, type Walk } from "./walk.js";

export interface Filled {
  /** The placeholder as it was written, and the field that it names. */
  source: string;
  key?: string;
  /** The value's snapshot, and that after the placeholder's conversion. */
  copy: unknown;
  text: string;
}

export interface Content {
  /** Not yet redacted as a whole. */
  message: string;
  extra: Bag;
  args: unknown[];
  error?: Error;
  /** The message's text and filled placeholders, if it has any. */
  parts?: (string | Filled)[];
  /** Only for a call in which something follows a value. */
  written?: WrittenOrder;
}

/** What a record says of its call, beside the content. */
export interface Heading {
  name: string;
  level: number;
  levelName: string;
  time: number;
  scope?: ScopeRef;
  location?: CallSite | null;
  rewound?: boolean;
}

export interface SealedRecord {
  record: LogRecord;
  /** The most memory that it holds. */
  bytes: number;
  parts?: Content["parts"];
  written?: WrittenOrder;
  causes?: readonly Cause[];
}

type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] };

/** The record itself, with its call site and its place in a buffer. */
const RECORD_BYTES = 400;

const NO_FIELDS: Fields = Object.freeze({});
const NO_ARGS: readonly unknown[] = Object.freeze([]);

function isEmpty(fields: Bag): boolean {
  for (const _key in fields) return false;
  return true;
}

const mayHaveEscape = (text: string): boolean => text.includes("%") || text.includes("\\");

function mayRepeat(text: string, hidden: readonly string[]): boolean {
  for (const each of hidden)
    if (text.length >= each.length && (text.includes(each) || mayHaveEscape(text))) return true;
  return false;
}

function repeatsHidden({ found, kept }: Walk): boolean {
  if (!found.length) return false;
  for (let link = kept; link; link = link.before) if (mayRepeat(link.item, found)) return true;
  return false;
}

export function seal(
  walk: Walk,
  { message, extra, args, error, parts, written }: Content,
  heading: Heading,
): SealedRecord {
  const { policy, found, known } = walk;
  const { name, level, levelName, time, scope, location } = heading;
  const hidden = known.length ? known : mayRepeat(message, found) ? found : NONE;
  const shown = redactText(message, policy, hidden, HARMLESS, policy.limits.string, walk);
  if (walk.mentioned) hideMentionedByMessage(extra, args, walk.mentioned, walk);
  if (walk.documents.length && !known.length) findInEmbeddedJson(walk);
  // What these two found may stand in the message.
  if (walk.found !== found) walk.kept = { item: shown, before: walk.kept };
  const record: Draft = {
    name: redactName(name, policy),
    level,
    levelName,
    message: detach(shown),
    time,
    extra: isEmpty(extra) ? NO_FIELDS : Object.freeze(extra),
    args: args.length ? Object.freeze(args) : NO_ARGS,
  };
  if (error) record.error = error;
  if (scope) record.scope = scope;
  if (heading.rewound) record.rewound = true;
  if (location) record.location = snapshot(location, startWalk(policy)) as CallSite;
  // A value hidden under one name may stand elsewhere in the record under none.
  if (!known.length && repeatsHidden(walk))
    return hideRepeats({ record, parts, written, causes: walk.causes }, policy, walk.found);
  const characters = policy.limits.work - walk.work + record.message.length + name.length;
  const bytes = RECORD_BYTES + walk.bytes + 2 * characters;
  noteBytes(record, bytes);
  return { record: Object.freeze(record), bytes, parts, written, causes: walk.causes };
}

/** The record again, with the texts in `hidden` redacted wherever they stand. */
export function hideRepeats(
  { record, parts, written, causes = [] }: Omit<SealedRecord, "bytes">,
  policy: Policy,
  hidden: readonly string[],
): SealedRecord {
  const again = remakeRecord(record, record, policy, hidden);
  return { ...again, parts, written, causes: [...causes, ...(again.causes ?? [])] };
}

type Given = Partial<Pick<LogRecord, "message" | "extra" | "args">> & { error?: unknown };

function copyGiven(
  { message = "", extra: fields, args: values, error: thrown }: Given,
  walk: Walk,
): Content {
  const extra = {};
  const held = holdBack(walk, 2);
  addBoundFields(extra, fields, walk);
  walk.work += held;
  const [error, ...args] = [thrown, ...(values ?? [])].map((value, at, all) =>
    snapshotShare(value, walk, all.length - at),
  );
  if (error && !(error instanceof Error)) args.push(error);
  return {
    message: String(message ?? ""),
    extra,
    args,
    error: error instanceof Error ? error : undefined,
  };
}

/** A record from what need not be a snapshot yet, with the texts in `known` hidden too. */
export function remakeRecord(
  heading: Heading,
  given: Given,
  policy: Policy,
  known = NONE,
): SealedRecord {
  const walk = startWalk(policy, known);
  const content = copyGiven(given, walk);
  const again = sharedWalkAfter(walk);
  return again ? seal(again, copyGiven(given, again), heading) : seal(walk, content, heading);
}
