// What each method of the console has to say, as a level and the arguments of a `console.log`.
import type { Layout } from "../../shared/call-order.js";
import { DEBUG, ERROR, INFO, TRACE, WARNING } from "../../shared/levels.js";
import { isPlainObject } from "../../shared/snapshot/host-objects.js";
import { isObject, mapFields } from "../../shared/values.js";
import { monotonic } from "../host/clock.js";
import type { ConsoleGroups } from "./console-groups.js";

type Line = { level: number; values: unknown[]; layout?: Layout } | undefined;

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
function inColumns(data: unknown, columns: unknown): unknown {
  const hasRows = Array.isArray(data) || isPlainObject(data);
  if (!hasRows || !Array.isArray(columns)) return data;
  const narrow = (row: unknown): unknown =>
    isObject(row)
      ? Object.fromEntries(columns.filter((key) => key in row).map((key) => [key, row[key]]))
      : row;
  return Array.isArray(data) ? data.map(narrow) : mapFields(data, narrow);
}

/** The console does not tell its counts and times, so each capture keeps its own. */
export function consoleReaders(groups: ConsoleGroups): Record<string, ConsoleReader> {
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
  const readTable: ConsoleReader = (data, columns) => {
    if (!isObject(data)) return { level: INFO, values: [data] };
    // The empty text after the data gives it a place, which tells its rows from a scope's fields.
    const values = [inColumns(data, columns), ""];
    return { level: INFO, values, layout: { ...groups.inside, table: true } };
  };
  const openGroup = (label: unknown[], isCollapsed: boolean): Line => ({
    level: INFO,
    values: label.length ? label : ["console.group"],
    layout: groups.open(isCollapsed),
  });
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
    group: (...label) => openGroup(label, false),
    groupCollapsed: (...label) => openGroup(label, true),
    groupEnd: () => groups.close(),
    clear: () => groups.closeAll(),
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
