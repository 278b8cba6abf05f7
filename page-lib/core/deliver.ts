// Offers a record to one handler, and keeps the handler's failures away from the app.
import { OFF } from "../../shared/levels.js";
import type { Outcome } from "../../shared/protocol.js";
import type { LogRecord } from "../../shared/record.js";
import { outsideApp } from "../host/tasks.js";
import { isThenable } from "../host/waits.js";
import type { FilterContext } from "../types/filter.js";
import type { AnyHandler } from "../types/handler.js";
import { applyFilter, nameOfFilter } from "./filter.js";
import { reportOnce } from "./report.js";
import { state } from "./state.js";

export const wantsLocation = (handler: AnyHandler): boolean | undefined =>
  handler.needsLocation || handler.formatter?.needsLocation;

export function reportHandler(handler: AnyHandler, error: unknown): void {
  reportOnce(handler, `handler ${handler.name} failed`, error);
}

/** Has `flush()` wait for a handler's work, and reports it if it fails. */
export function awaitAtFlush(work: PromiseLike<unknown>, handler: AnyHandler): void {
  outsideApp(() => {
    const done: Promise<unknown> = Promise.resolve(work)
      .catch((error: unknown) => reportHandler(handler, error))
      .then(() => state.pending.delete(done));
    state.pending.add(done);
  });
}

const filterContextFor = (handler: AnyHandler, level: number): FilterContext => ({
  handler,
  send: (late) => deliver(handler, late, level),
});

/** Offers a record to a handler. Never throws. */
export function deliver(
  handler: AnyHandler,
  record: LogRecord,
  level = handler.level,
  beforeEmit?: () => void,
): Outcome {
  if (record.level < level && (!record.rewound || level >= OFF)) return "level";
  try {
    for (const filter of handler.filters) {
      const passed = applyFilter(filter, record, filterContextFor(handler, level));
      if (!passed) return `filter:${nameOfFilter(filter)}`;
      record = passed;
    }
    beforeEmit?.();
    const result = handler.emit(record);
    if (isThenable(result)) awaitAtFlush(result, handler);
    return "taken";
  } catch (error) {
    reportHandler(handler, error);
    return "failed";
  }
}
