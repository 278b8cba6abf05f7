import type { LogRecord } from "../../shared/record.js";
import { filterContextOf } from "../core/record-notes.js";
import type { Filter } from "../types/filter.js";

/** A filter that remembers records would see each twice on two handlers, so each gets its own. */
export function perHandler(make: () => Filter): Filter {
  const forLoggers = {};
  const filters = new WeakMap<object, Filter>();
  return (record: LogRecord) => {
    const { handler = forLoggers } = filterContextOf(record);
    const filter = filters.get(handler) ?? make();
    filters.set(handler, filter);
    return filter(record);
  };
}
