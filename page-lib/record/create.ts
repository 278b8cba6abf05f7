// The steps from a log call to a record: read the arguments, copy and format them, and seal the result.
import type { CallSite, Fields, LogRecord, ScopeRef } from "../../shared/record.js";
import { redactName } from "../../shared/redaction/keys.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { NONE, redactText } from "../../shared/redaction/text.js";
import { type Call, evaluateMessage, readCall } from "./arguments.js";
import { addBoundFields } from "./fields.js";
import { compose, type Content } from "./message.js";
import { detach } from "./primitives.js";
import type { Serializers } from "./serializers.js";
import { snapshot, snapshotShare } from "./snapshot.js";
import { standInFor } from "./stand-ins.js";
import { holdBack, sharedWalkAfter, startWalk, type Walk } from "./walk.js";

/** What a record says of its call, beside the content. */
export interface Heading {
  name: string;
  level: number;
  levelName: string;
  time: number;
  scope?: ScopeRef;
  location?: CallSite | null;
}

export interface Made {
  record: LogRecord;
  /** The most memory that it holds. */
  bytes: number;
  parts?: Content["parts"];
}

type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] };

/** The record itself, with its call site and its place in a buffer. */
const RECORD_BYTES = 400;

const NO_ARGS: readonly unknown[] = Object.freeze([]);

function mayRepeat(text: string, hidden: string[]): boolean {
  for (const each of hidden)
    if (text.length >= each.length && (text.includes(each) || text.includes("%"))) return true;
  return false;
}

function repeatsHidden({ found, kept }: Walk): boolean {
  if (found.length) for (const text of kept) if (mayRepeat(text, found)) return true;
  return false;
}

function seal(walk: Walk, { message, extra, args, error, parts }: Content, heading: Heading): Made {
  const { policy, found, known } = walk;
  const { name, level, levelName, time, scope, location } = heading;
  const hidden = known.length ? known : mayRepeat(message, found) ? found : NONE;
  const record: Draft = {
    name: redactName(name, policy),
    level,
    levelName,
    message: detach(redactText(message, policy, hidden)),
    time,
    extra: Object.freeze(extra),
    args: args.length ? Object.freeze(args) : NO_ARGS,
  };
  if (error) record.error = error;
  if (scope) record.scope = scope;
  if (location) record.location = snapshot(location, startWalk(policy)) as CallSite;
  // A value hidden under one name may stand elsewhere in the record under none.
  if (!known.length && repeatsHidden(walk))
    return { ...remakeRecord(heading, record, policy, found), parts };
  const characters = policy.limits.work - walk.work + record.message.length + name.length;
  return {
    record: Object.freeze(record),
    bytes: RECORD_BYTES + walk.bytes + 2 * characters,
    parts,
  };
}

function copyCall(
  call: Call,
  bound: readonly (Fields | undefined)[],
  walk: Walk,
  serializers?: Serializers,
): Content {
  const extra = {};
  for (let at = 0; at < bound.length; at++) {
    const held = holdBack(walk, bound.length - at + call.parts.length + call.leftOver.length);
    addBoundFields(extra, bound[at], walk, serializers);
    walk.work += held;
  }
  return compose(call, extra, walk, serializers);
}

/** `values` is the call's own list, and is changed. */
export function createRecord(
  heading: Heading,
  values: unknown[],
  bound: readonly (Fields | undefined)[],
  policy: Policy,
  serializers?: Serializers,
): Made {
  evaluateMessage(values);
  for (let at = 0; at < values.length; at++) values[at] = standInFor(values[at], policy);
  const call = readCall(values);
  const walk = startWalk(policy);
  const content = copyCall(call, bound, walk, serializers);
  const again = sharedWalkAfter(walk);
  return again
    ? seal(again, copyCall(call, bound, again, serializers), heading)
    : seal(walk, content, heading);
}

type Given = Partial<Pick<LogRecord, "message" | "extra" | "args" | "error">>;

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
export function remakeRecord(heading: Heading, given: Given, policy: Policy, known = NONE): Made {
  const walk = startWalk(policy, known);
  const content = copyGiven(given, walk);
  const again = sharedWalkAfter(walk);
  return again ? seal(again, copyGiven(given, again), heading) : seal(walk, content, heading);
}
