// How much memory a record holds, for the buffers that have a budget in bytes.
import type { LogRecord } from "../record.js";

/** Not enumerable, so it is out of sight of JSON, copies and equality checks. */
const BYTES: unique symbol = Symbol.for("logtree.bytes");

/** What any record is taken to hold. Most hold less, and so need no note. */
const SMALL_BYTES = 1000;

/** Call it before the record is frozen. A WeakMap would cost a tenth of a log call. */
export function noteBytes(record: LogRecord, bytes: number): void {
  if (bytes > SMALL_BYTES) Object.defineProperty(record, BYTES, { value: bytes });
}

/** The most memory that keeping the record takes. */
export const bytesOf = (record: LogRecord & { [BYTES]?: number }): number =>
  record[BYTES] ?? SMALL_BYTES;
