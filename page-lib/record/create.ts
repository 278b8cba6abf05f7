import { type Level, nameOfLevel, NOTSET, parseLevel } from "../../shared/levels.js";
import { ROOT } from "../../shared/logger-names.js";
import type { CallSite, Fields, LogRecord, ScopeRef } from "../../shared/record.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { containsAny, readName, redactText } from "../../shared/redaction/text.js";
import { noteBytes } from "../core/record-notes.js";
import { flow, state } from "../core/state.js";
import { now } from "../host/clock.js";
import { copyInto, type Content, evaluateMessage, readArguments } from "./message.js";
import type { Serializers } from "./serializers.js";
import { detach, snapshot, startWalk, VALUE_COST, type Walk } from "./snapshot.js";
import { withShare } from "./work.js";

export interface RecordFields extends Partial<Omit<LogRecord, "level">> {
  level?: Level;
}

type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] };

/** The record itself, with its call site and its place in a buffer. */
const RECORD_BYTES = 400;

const NO_ARGS: readonly unknown[] = Object.freeze([]);

/** Copies again, with the work shared out, what proves too large to copy whole. */
function copyWithinLimit(
  policy: Policy,
  known: string[] | undefined,
  copy: (walk: Walk) => Content,
): [Walk, Content] {
  const walk = startWalk(policy, known);
  const content = copy(walk);
  if (walk.work >= VALUE_COST) return [walk, content];
  // What was hidden in a part that is now cut stays hidden in the rest.
  const shared = { ...startWalk(policy, known), found: walk.found, isShared: true };
  return [shared, copy(shared)];
}

function seal(
  walk: Walk,
  { message, extra, args, error }: Content,
  name: string,
  level: number,
  levelName: string,
  time: number,
  scope: ScopeRef | undefined,
  location: CallSite | null | undefined,
): LogRecord {
  const { policy, found, kept } = walk;
  const record: Draft = {
    name: readName(name, policy).text,
    level,
    levelName,
    message: detach(redactText(message, policy, walk.known ?? found)),
    time,
    extra: Object.freeze(extra),
    args: args.length ? Object.freeze(args) : NO_ARGS,
  };
  if (error) record.error = error;
  if (scope) record.scope = scope;
  if (location) record.location = snapshot(location, startWalk(policy)) as CallSite;
  // A value hidden under one name may stand elsewhere in the record under none.
  const isRepeated = !walk.known && found.length && kept.some((text) => containsAny(text, found));
  if (isRepeated) return redactRecord(record, policy, found);
  const characters = policy.limits.work - walk.work + record.message.length + name.length;
  noteBytes(record, RECORD_BYTES + walk.bytes + 2 * characters);
  return Object.freeze(record);
}

/** The snapshot-and-redact step of a log call. */
export function createRecord(
  name: string,
  level: number,
  values: unknown[],
  bound: readonly (Fields | undefined)[],
  location: CallSite | null | undefined,
  serializers?: Serializers,
): LogRecord {
  evaluateMessage(values);
  const [walk, content] = copyWithinLimit(state.policy, undefined, (each) => {
    const extra = {};
    let left = bound.length + values.length;
    for (const fields of bound)
      withShare(each, left--, () => copyInto(extra, fields, each, serializers));
    return readArguments(values, extra, each, serializers);
  });
  const levelName = nameOfLevel(level, state.levels);
  return seal(walk, content, name, level, levelName, now(), flow.scope?.path.at(-1), location);
}

export function redactRecord(fields: RecordFields, policy: Policy, known?: string[]): LogRecord {
  const level = parseLevel(fields.level ?? NOTSET, state.levels);
  const [walk, content] = copyWithinLimit(policy, known, (each): Content => {
    const extra = {};
    let left = 2 + (fields.args?.length ?? 0);
    const copy = (value: unknown): unknown => withShare(each, left--, () => snapshot(value, each));
    withShare(each, left--, () => copyInto(extra, fields.extra, each));
    const error = copy(fields.error);
    const args = Array.from(fields.args ?? [], copy);
    if (error && !(error instanceof Error)) args.push(error);
    const message = String(fields.message ?? "");
    return { message, extra, args, error: error instanceof Error ? error : undefined };
  });
  return seal(
    walk,
    content,
    String(fields.name || ROOT),
    level,
    readName(fields.levelName ?? nameOfLevel(level, state.levels), policy).text,
    fields.time ?? now(),
    snapshot(fields.scope, startWalk(policy)) as ScopeRef | undefined,
    fields.location,
  );
}

/** Makes a record from the given fields, redacted like any other. */
export const makeRecord = (fields: RecordFields = {}): LogRecord =>
  redactRecord(fields, state.policy);
