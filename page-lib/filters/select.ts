// Filters that judge each record by itself.
import { type Level, NOTSET, parseLevel } from "../../shared/levels.js";
import { isWithin, ROOT } from "../../shared/logger-names.js";
import { messageWithArgs } from "../../shared/record-text.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import type { Filter } from "../types/filter.js";
import { named } from "./named.js";

export interface Selection<T> {
  /** If given, a record must match one of these. */
  include?: T | readonly T[];
  /** A record must match none of these. */
  exclude?: T | readonly T[];
}

function selector<T>(
  owner: string,
  options: Selection<T>,
): (matches: (item: T) => boolean) => boolean {
  checkOptions(owner, options, "include exclude");
  const [include, exclude] = [options.include, options.exclude].map((items) =>
    [items ?? []].flat(),
  ) as [T[], T[]];
  return (matches) => (options.include == null || include.some(matches)) && !exclude.some(matches);
}

/** Passes the records of a logger and its descendants. */
export const nameFilter = (name: string): Filter =>
  named(`nameFilter(${name})`, (record) => isWithin(record.name, name || ROOT));

/** Passes levels from `min` to `max`, both included. */
export function levelFilter(options: { min?: Level; max?: Level }): Filter {
  checkOptions("levelFilter", options, "min max");
  const min = parseLevel(options.min ?? NOTSET, state.levels);
  const max = options.max === undefined ? Infinity : parseLevel(options.max, state.levels);
  if (min > max) throw new RangeError("levelFilter's min is above its max.");
  return named("levelFilter", ({ level }) => level >= min && level <= max);
}

/** Selects by the `tags` field, a string or a list of them. */
export function tagFilter(options: Selection<string>): Filter {
  const selects = selector("tagFilter", options);
  return named("tagFilter", ({ extra }) => selects((tag) => [extra.tags].flat().includes(tag)));
}

/** Selects by text in the message. */
export function contentFilter(options: Selection<string | RegExp>): Filter {
  const selects = selector("contentFilter", options);
  return named("contentFilter", (record) => {
    const text = messageWithArgs(record);
    return selects((item) =>
      typeof item === "string" ? text.includes(item) : text.search(item) >= 0,
    );
  });
}
