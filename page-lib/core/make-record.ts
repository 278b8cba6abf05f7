import { type Level, nameOfLevel, NOTSET, parseLevel } from "../../shared/levels.js";
import { ROOT } from "../../shared/logger-names.js";
import type { LogRecord, ScopeRef } from "../../shared/record.js";
import { redactName } from "../../shared/redaction/keys.js";
import type { Policy } from "../../shared/redaction/policy.js";
import { remakeRecord } from "../../shared/snapshot/seal.js";
import { snapshot } from "../../shared/snapshot/snapshot.js";
import { startWalk } from "../../shared/snapshot/walk.js";
import { now } from "../host/clock.js";
import { withNotes } from "./record-notes.js";
import { state } from "./state.js";

export interface RecordFields extends Partial<Omit<LogRecord, "level">> {
  level?: Level;
}

export function redactRecord(fields: RecordFields, policy: Policy): LogRecord {
  const level = parseLevel(fields.level ?? NOTSET, state.levels);
  const heading = {
    name: String(fields.name || ROOT),
    level,
    levelName: redactName(fields.levelName ?? nameOfLevel(level, state.levels), policy),
    time: fields.time ?? now(),
    scope: snapshot(fields.scope, startWalk(policy)) as ScopeRef | undefined,
    location: fields.location,
    rewound: fields.rewound,
  };
  return withNotes(remakeRecord(heading, fields, policy));
}

/** Makes a record from the given fields, redacted like any other. */
export const makeRecord = (fields: RecordFields = {}): LogRecord =>
  redactRecord(fields, state.policy);
