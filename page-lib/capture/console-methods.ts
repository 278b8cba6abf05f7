// What each method of the console has to say, as a level and the arguments of a `console.log`.
import { DEBUG, ERROR, INFO, TRACE, WARNING } from "../../shared/levels.js";
import { isPlainObject } from "../../shared/snapshot/host-objects.js";
import { isObject, mapFields } from "../../shared/values.js";
import { monotonic } from "../host/clock.js";

type Line = { level: number; values: unknown[] } | undefined;

/** Gives nothing for a call that prints nothing. */
export type ConsoleReader = (...values: unknown[]) => Line;

const printAt =
  (level: number, whenEmpty?: string): ConsoleReader =>
  (...values) => {
    if (values.length) return { level, values };
    return whenEmpty ? { level, values: [whenEmpty] } : undefined;
  };

function readAssert(condition: unknown, ...values: unknown[]): Line {
  if (condition) return undefined;
  const heading = typeof values[0] === "string" ? `: ${values.shift()}` : "";
  return { level: ERROR, values: [`Assertion failed${heading}`, ...values] };
}

/** Columns that the caller left out stay out of the record. */
function readTable(data: unknown, columns: unknown): Line {
  const hasRows = Array.isArray(data) || isPlainObject(data);
  if (!hasRows || !Array.isArray(columns)) return { level: INFO, values: [data] };
  const narrow = (row: unknown): unknown =>
    isObject(row)
      ? Object.fromEntries(columns.filter((key) => key in row).map((key) => [key, row[key]]))
      : row;
  return {
    level: INFO,
    values: [Array.isArray(data) ? data.map(narrow) : mapFields(data, narrow)],
  };
}

/** The console does not tell its counts and times, so each capture keeps its own. */
export function consoleReaders(): Record<string, ConsoleReader> {
  const counts = new Map<string, number>();
  const starts = new Map<string, number>();
  const warnOfTimer = (label: unknown, problem: string): Line => ({
    level: WARNING,
    values: [`Timer "%s" ${problem}`, String(label)],
  });
  const timeLog: ConsoleReader = (label = "default", ...values) => {
    const start = starts.get(String(label));
    if (start === undefined) return warnOfTimer(label, "was not started during the capture");
    const elapsed = (monotonic() - start).toFixed(3);
    return { level: INFO, values: ["%s: %s ms", String(label), elapsed, ...values] };
  };
  return {
    trace: printAt(TRACE, "console.trace"),
    debug: printAt(DEBUG),
    log: printAt(INFO),
    info: printAt(INFO),
    warn: printAt(WARNING),
    error: printAt(ERROR),
    // Firefox's other name for `error`.
    exception: printAt(ERROR),
    assert: readAssert,
    table: readTable,
    dir: (item) => ({ level: INFO, values: [item] }),
    dirxml: printAt(INFO),
    group: printAt(INFO),
    groupCollapsed: printAt(INFO),
    count(label = "default") {
      const count = (counts.get(String(label)) ?? 0) + 1;
      counts.set(String(label), count);
      return { level: INFO, values: ["%s: %s", String(label), count] };
    },
    countReset: (label = "default") => void counts.delete(String(label)),
    time(label = "default") {
      if (starts.has(String(label))) return warnOfTimer(label, "already exists");
      starts.set(String(label), monotonic());
      return undefined;
    },
    timeLog,
    timeEnd(label = "default") {
      const line = timeLog(label);
      starts.delete(String(label));
      return line;
    },
  };
}
