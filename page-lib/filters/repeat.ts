import type { LogRecord } from "../../shared/record.js";
import { toText } from "../../shared/values.js";
import { makeRecord } from "../core/make-record.js";
import { checkCount, checkOptions } from "../core/options.js";
import { filterContextOf, layoutOf, noteLayout } from "../core/record-notes.js";
import { state } from "../core/state.js";
import { onProcessEnd, onProcessExit } from "../host/process.js";
import { Timer } from "../host/tasks.js";
import type { Filter, FilterContext } from "../types/filter.js";
import { named } from "./named.js";
import { perHandler } from "./per-handler.js";

const identity = (
  { name, level, message, extra, args, error }: LogRecord,
  context: FilterContext,
): string => toText([name, level, message, extra, args, error && toText(error), context.outlet]);

function dropRepeats(windowMs: number): Filter {
  let previous = { identity: "", time: 0 };
  let run: { last: LogRecord; count: number; context: FilterContext } | undefined;
  let isReporting = false;
  let stopWatchingProcess: (() => void)[] = [];
  const timer = new Timer(report);

  function report(): void {
    if (!run) return;
    const { last, count, context } = run;
    run = undefined;
    timer.stop();
    stopWatchingProcess.forEach((stop) => stop());
    state.held.delete(report);
    const message = `${last.message} (repeated ${count} ${count === 1 ? "time" : "times"})`;
    isReporting = true;
    const summary = makeRecord({ ...last, message, extra: { ...last.extra, repeated: count } });
    noteLayout(summary, layoutOf(last), last.message);
    context.send(summary);
    isReporting = false;
  }

  return (record) => {
    if (isReporting) return true;
    const context = filterContextOf(record);
    const current = { identity: identity(record, context), time: record.time };
    const isRepeat =
      current.identity === previous.identity && Math.abs(current.time - previous.time) < windowMs;
    previous = current;
    if (!isRepeat) {
      report();
      return true;
    }
    timer.start(windowMs);
    if (!run) stopWatchingProcess = [onProcessEnd(report), onProcessExit(report)];
    run = { last: record, count: (run?.count ?? 0) + 1, context };
    state.held.add(report);
    return false;
  };
}

/**
 * Drops a record that equals the one before it. "… (repeated 9 times)" follows when a different
 * record comes, after `windowMs`, on `flush()`, or when a Node process ends.
 */
export function repeatFilter(options: { windowMs?: number } = {}): Filter {
  checkOptions("repeatFilter", options, "windowMs");
  const { windowMs = 5000 } = options;
  checkCount("windowMs", windowMs);
  return named(
    "repeatFilter",
    perHandler(() => dropRepeats(windowMs)),
  );
}
