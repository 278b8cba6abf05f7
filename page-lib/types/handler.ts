import type { Outcome } from "../../shared/protocol.js";
import type { LogRecord } from "../../shared/record.js";
import type { Destination } from "../../shared/routing.js";
import type { Filter } from "./filter.js";

/** Turns a record into text for a handler. */
export interface RecordFormatter {
  format(record: LogRecord): string;
  /** Asks for `record.location`, which costs a stack trace per call. */
  readonly needsLocation?: boolean;
  /** What `HttpHandler` calls a body of these lines. Plain text by default. */
  readonly contentType?: string;
}

/**
 * What the library needs of a handler. The shared state holds these rather than instances of
 * `Handler`, because each copy of the library on a page has a `Handler` class of its own.
 */
export interface AnyHandler {
  name: string;
  level: number;
  formatter: RecordFormatter | undefined;
  filters: readonly Filter[];
  needsLocation?: boolean;
  flushOnClose?: boolean;
  emit(record: LogRecord): unknown;
  flush(): void | Promise<void>;
  close(): void | Promise<void>;
}

/** What became of a record at each of its destinations. */
export interface Delivery {
  record: LogRecord;
  stops: Destination<AnyHandler>[];
  outcomes: Outcome[];
}
