import { CRITICAL, findLevel, type Level, nameOfLevel, parseLevel } from "../../shared/levels.js";
import { changed, state } from "./state.js";

/** Names a level, or renames one, whose old name still works. Adding the same one again is harmless. */
export function addLevel(name: string, value: number, { color }: { color?: string } = {}): void {
  if (typeof name !== "string" || !/^\p{L}[\p{L}\d_-]*$/u.test(name)) {
    throw new TypeError(`A level's name must be one word, not "${String(name)}".`);
  }
  if (!Number.isInteger(value) || value <= 0) {
    throw new RangeError(`Level ${name} needs a whole number above 0, not ${String(value)}.`);
  }
  const level = { name: name.toUpperCase(), value, color };
  const taken = findLevel(name, state.levels);
  if (taken !== undefined && taken !== value) {
    throw new RangeError(
      `Level ${level.name} is already ${taken}. Use that value, or give ${value} another name.`,
    );
  }
  // The first name of a value is the one that is printed.
  const others = state.levels.filter((other) => other.name !== level.name);
  state.levels = [level, ...others].sort((a, b) => a.value - b.value);
  changed();
}

/** The name of a level. As in Python, a name gives its number. */
export function getLevelName(level: number): string;
export function getLevelName(level: Level): string | number;
export function getLevelName(level: Level): string | number {
  if (typeof level === "number") return nameOfLevel(level, state.levels);
  return findLevel(level, state.levels) ?? `Level ${level}`;
}

/** Drops every call at or below `level`, on all loggers. `disable(NOTSET)` undoes it. */
export function disable(level: Level = CRITICAL): void {
  state.disable = parseLevel(level, state.levels);
  changed();
}
