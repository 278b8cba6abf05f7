import type { LogRecord } from "../../shared/record.js";

/** Returns false to drop the record, true to keep it, or a changed copy to use instead. */
export type Filter = (record: LogRecord) => boolean | LogRecord;

/** A filter as Python writes one. */
export interface FilterObject {
  filter(record: LogRecord): boolean | LogRecord;
}

/** Where a record is going when it meets a filter. Filters that count or hold records need this. */
export interface FilterContext {
  /** The handler that the filter is on. There is none for a logger's filter. */
  handler?: object;
  /** Identifies the scope's handler that the record goes on to, if there is one. */
  outlet?: number;
  /** Sends a record that the filter made to the same place, now or later. */
  send: (record: LogRecord) => unknown;
}
