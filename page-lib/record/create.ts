import { type Level, nameOfLevel, NOTSET, parseLevel } from "../../shared/levels.js";
import { ROOT } from "../../shared/logger-names.js";
import type { CallSite, Fields, LogRecord, ScopeRef } from "../../shared/record.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { containsAny, readName, redactText } from "../../shared/redaction/text.js";
import { flow, state } from "../core/state.js";
import { now } from "../host/clock.js";
import { copyInto, type Content, readArguments } from "./message.js";
import type { Serializers } from "./serializers.js";
import { snapshot, startWalk, type Walk } from "./snapshot.js";

export interface RecordFields extends Partial<Omit<LogRecord, "level">> {
  level?: Level;
}

type Draft = { -readonly [Key in keyof LogRecord]: LogRecord[Key] };

const NO_ARGS: readonly unknown[] = Object.freeze([]);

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
    message: redactText(message, policy, walk.known ?? found),
    time,
    extra: Object.freeze(extra),
    args: args.length ? Object.freeze(args) : NO_ARGS,
  };
  if (error) record.error = error;
  if (scope) record.scope = scope;
  if (location) record.location = snapshot(location, startWalk(policy)) as CallSite;
  // A value hidden under one name may stand elsewhere in the record under none.
  const isRepeated = !walk.known && found.length && kept.some((text) => containsAny(text, found));
  return isRepeated ? redactRecord(record, policy, found) : Object.freeze(record);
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
  const walk = startWalk(state.policy);
  const extra = {};
  for (const fields of bound) copyInto(extra, fields, walk, serializers);
  const content = readArguments(values, extra, walk, serializers);
  const levelName = nameOfLevel(level, state.levels);
  return seal(walk, content, name, level, levelName, now(), flow.scope?.path.at(-1), location);
}

export function redactRecord(fields: RecordFields, policy: Policy, known?: string[]): LogRecord {
  const walk = startWalk(policy, known);
  const level = parseLevel(fields.level ?? NOTSET, state.levels);
  const extra = {};
  copyInto(extra, fields.extra, walk);
  const error = snapshot(fields.error, walk);
  const args = Array.from(fields.args ?? [], (value) => snapshot(value, walk));
  if (error && !(error instanceof Error)) args.push(error);
  return seal(
    walk,
    {
      message: String(fields.message ?? ""),
      extra,
      args,
      error: error instanceof Error ? error : undefined,
    },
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
