import type { LogRecord } from "../../shared/record.js";
import { toText } from "../../shared/values.js";
import type { Filter } from "../core/filter.js";
import { checkCount, checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import { makeRecord } from "../record/create.js";
import { named } from "./named.js";

const identity = ({ name, level, message, extra, args, error }: LogRecord): string =>
  toText([name, level, message, extra, args, error && toText(error)]);

/**
 * Drops a record that equals the one before it. "… (repeated 9 times)" follows when a different
 * record comes, after `windowMs`, or on `flush()`.
 */
export function repeatFilter(options: { windowMs?: number } = {}): Filter {
  checkOptions("repeatFilter", options, "windowMs");
  const { windowMs = 5000 } = options;
  checkCount("windowMs", windowMs);
  let previous = { identity: "", time: 0 };
  let run: { last: LogRecord; count: number; resend: typeof state.resend } | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isReporting = false;

  function report(): void {
    if (!run) return;
    const { last, count, resend } = run;
    run = undefined;
    clearTimeout(timer);
    state.held.delete(report);
    const message = `${last.message} (repeated ${count} ${count === 1 ? "time" : "times"})`;
    isReporting = true;
    resend?.(makeRecord({ ...last, message, extra: { ...last.extra, repeated: count } }));
    isReporting = false;
  }

  return named("repeatFilter", (record) => {
    if (isReporting) return true;
    const current = { identity: identity(record), time: record.time };
    const isRepeat =
      current.identity === previous.identity && current.time - previous.time < windowMs;
    previous = current;
    if (!isRepeat) {
      report();
      return true;
    }
    if (!run) timer = setTimeout(report, windowMs);
    run = { last: record, count: (run?.count ?? 0) + 1, resend: state.resend };
    state.held.add(report);
    return false;
  });
}
