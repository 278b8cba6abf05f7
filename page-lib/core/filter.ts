import type { LogRecord } from "../../shared/record.js";
import { isObject } from "../../shared/values.js";
import { makeRecord } from "./make-record.js";
import { carryNotes, noteWay, type Way } from "./record-notes.js";

/** Returns false to drop the record, true to keep it, or a changed copy to use instead. */
export type Filter = (record: LogRecord) => boolean | LogRecord;

export const nameOfFilter = (filter: Filter): string => filter.name || "(anonymous)";

/** A filter as Python writes one. */
export interface FilterObject {
  filter(record: LogRecord): boolean | LogRecord;
}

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

/** The function that stands for it, if it was ever added. */
export const addedAs = (given: Filter | FilterObject): unknown =>
  functions.get(given as FilterObject) ?? given;

export function applyFilter(filter: Filter, record: LogRecord, way: Way): LogRecord | undefined {
  noteWay(record, way);
  const verdict = filter(record);
  // Other objects, such as the result of `match`, are just true.
  if (typeof verdict !== "object" || !verdict?.name || verdict === record)
    return verdict ? record : undefined;
  const hasStaleName = verdict.level !== record.level && verdict.levelName === record.levelName;
  const copy = makeRecord(hasStaleName ? { ...verdict, levelName: undefined } : verdict);
  carryNotes(record, copy);
  return copy;
}
