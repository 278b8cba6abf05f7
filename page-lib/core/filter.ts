import type { LogRecord } from "../../shared/record.js";
import { makeRecord } from "./make-record.js";
import { carryNotes, noteWay, type Way } from "./record-notes.js";

/** Returns false to drop the record, true to keep it, or a changed copy to use instead. */
export type Filter = (record: LogRecord) => boolean | LogRecord;

export const nameOfFilter = (filter: Filter): string => filter.name || "(anonymous)";

export function checkFilter(filter: Filter): void {
  if (typeof filter !== "function") throw new TypeError("A filter must be a function.");
}

export function applyFilter(filter: Filter, record: LogRecord, way: Way): LogRecord | undefined {
  noteWay(record, way);
  const verdict = filter(record);
  // Other objects, such as the result of `match`, are just true.
  if (typeof verdict !== "object" || !verdict?.name || verdict === record)
    return verdict ? record : undefined;
  const hasStaleName = verdict.level !== record.level && verdict.levelName === record.levelName;
  const copy = makeRecord(hasStaleName ? { ...verdict, levelName: undefined } : verdict);
  carryNotes(record, copy);
  return copy;
}
