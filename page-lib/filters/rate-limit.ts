import type { LogRecord } from "../../shared/record.js";
import { checkCount, checkOptions } from "../core/options.js";
import type { Filter } from "../types/filter.js";
import { named } from "./named.js";
import { perHandler } from "./per-handler.js";

const MAX_KEYS = 1000;

export interface RateLimitOptions {
  /** Records per interval. */
  limit: number;
  /** 1,000 by default. */
  intervalMs?: number;
  /** Gives each of its results a limit of its own. By default all records share one. */
  key?: (record: LogRecord) => unknown;
}

function limitRate(limit: number, intervalMs: number, key: RateLimitOptions["key"]): Filter {
  const windows = new Map<unknown, { start: number; seen: number }>();
  return (record) => {
    const id = key?.(record);
    const window = windows.get(id);
    if (window && Math.abs(record.time - window.start) < intervalMs) return ++window.seen <= limit;
    windows.delete(id);
    if (windows.size >= MAX_KEYS) windows.delete(windows.keys().next().value);
    windows.set(id, { start: record.time, seen: 1 });
    const rateLimited = (window?.seen ?? 0) - limit;
    return rateLimited > 0 ? { ...record, extra: { ...record.extra, rateLimited } } : true;
  };
}

/** The first record to pass after some were dropped has their number in `extra.rateLimited`. */
export function rateLimitFilter(options: RateLimitOptions): Filter {
  checkOptions("rateLimitFilter", options, "limit intervalMs key");
  const { limit, intervalMs = 1000, key } = options;
  checkCount("limit", limit);
  checkCount("intervalMs", intervalMs);
  return named(
    "rateLimitFilter",
    perHandler(() => limitRate(limit, intervalMs, key)),
  );
}
