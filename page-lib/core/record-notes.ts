// What is known of a record beyond its fields. It is kept by the record's identity, so it goes
// wherever the record does, through a handler that holds records back for instance.
import type { LogRecord } from "../../shared/record.js";
import type { Made } from "../../shared/snapshot/seal.js";
import { state } from "./state.js";

/** The record, once the parts of its message and the causes of its redactions are noted. */
export function withNotes({ record, parts, causes }: Made): LogRecord {
  if (causes) (state.causes ??= new WeakMap()).set(record, causes);
  if (parts) state.parts?.set(record, parts);
  return record;
}

/**
 * A filter's changed copy stands for the same call. It does not get the causes, because they may
 * name a key that the filter took out.
 */
export function carryNotes(record: LogRecord, copy: LogRecord): void {
  if (state.echoes.has(record)) state.echoes.add(copy);
  state.parts?.set(copy, partsOf(record));
}

/** Why values of the record were redacted, where their markers do not say. */
export const causesOf = (record: LogRecord): Made["causes"] => state.causes?.get(record);

/** Noting the parts costs every record something, so it waits until someone will ask. */
export const keepMessageParts = (): void => void (state.parts ??= new WeakMap());

/** The text between the message's placeholders is not redacted, and must never be shown. */
export const partsOf = (record: LogRecord): Made["parts"] => state.parts?.get(record);

/** Whether the console has shown the record's source already. 0.1.0 says so with a flag. */
export const isEchoed = (record: LogRecord): boolean =>
  state.echoes.has(record) || state.echoed === true;

/** Where a record is going as it meets a filter, for filters that count or hold records. */
export interface Way {
  /** The handler that the filter is on. There is none for a logger's filter. */
  handler?: object;
  /** Differs between records that go on to different scopes' handlers. */
  outlet?: number;
  /** Sends a record of the filter's own the same way, now or later. */
  send: (record: LogRecord) => unknown;
}

export function noteWay(record: LogRecord, way: Way): void {
  state.ways.set(record, way);
  state.resend = way.send;
}

/** A record that 0.1.0 routes, or a copy made by a filter that wraps the asking one, has no note. */
export const wayOf = (record: LogRecord): Way =>
  state.ways.get(record) ?? { send: state.resend ?? (() => {}) };
