import type { LogRecord } from "../../shared/record.js";
import { isObject } from "../../shared/values.js";
import type { Filter, FilterContext, FilterObject } from "../types/filter.js";
import type { LivePlan } from "../types/tree.js";
import { makeRecord } from "./make-record.js";
import { carryNotes, noteFilterContext } from "./record-notes.js";
import { reportOnce } from "./report.js";

export const nameOfFilter = (filter: Filter): string => filter.name || "(anonymous)";

export const isFilterObject = (value: unknown): value is FilterObject =>
  isObject(value) && typeof value.filter === "function" && !Array.isArray(value);

const functions = new WeakMap<FilterObject, Filter>();

/** An object gives the same function each time, so that it can be removed again. */
export function toFilter(given: Filter | FilterObject): Filter {
  if (typeof given === "function") return given;
  if (!isFilterObject(given))
    throw new TypeError("A filter must be a function, or an object with a filter method.");
  const filter = functions.get(given) ?? ((record: LogRecord) => given.filter(record));
  functions.set(given, filter);
  const type = given.constructor?.name;
  return Object.defineProperty(filter, "name", { value: type === "Object" ? "" : type });
}

/** The function that `toFilter` made for a filter object. Anything else is returned as it is. */
export const addedAs = (given: Filter | FilterObject): unknown =>
  functions.get(given as FilterObject) ?? given;

/** Runs one filter. Returns the record to go on with, or nothing if the filter drops it. */
export function applyFilter(
  filter: Filter,
  record: LogRecord,
  context: FilterContext,
): LogRecord | undefined {
  noteFilterContext(record, context);
  const verdict = filter(record);
  // Other objects, such as the result of `match`, are just true.
  if (typeof verdict !== "object" || !verdict?.name || verdict === record)
    return verdict ? record : undefined;
  const hasStaleName = verdict.level !== record.level && verdict.levelName === record.levelName;
  const copy = makeRecord(hasStaleName ? { ...verdict, levelName: undefined } : verdict);
  carryNotes(record, copy);
  return copy;
}

/** The record as the logger's filters leave it, unless one drops it. */
export function passFilters(
  plan: LivePlan,
  record: LogRecord,
  context: FilterContext,
): LogRecord | undefined {
  for (const { filter } of plan.filters) {
    try {
      const passed = applyFilter(filter, record, context);
      if (!passed) return undefined;
      record = passed;
    } catch (error) {
      reportOnce(filter, `filter ${nameOfFilter(filter)} failed`, error);
    }
  }
  return record;
}
