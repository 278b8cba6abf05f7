import { CRITICAL, findLevel, type Level, parseLevel } from "../../shared/levels.js";
import { isObject } from "../../shared/values.js";
import { getLogger } from "./logger.js";
import { changed, state } from "./state.js";

/** Names a level. Adding the same one again is harmless. */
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
    throw new RangeError(`Level ${level.name} is already ${taken}.`);
  }
  const known = state.levels.map((other) => (other.name === level.name ? level : other));
  state.levels = [...new Set([...known, level])].sort((a, b) => a.value - b.value);
  changed();
}

function splitSpec(spec: string): [string, Level][] {
  return spec
    .split(/[,\n]/)
    .filter((part) => part.trim())
    .map((part) => {
      const at = part.lastIndexOf("=");
      return [part.slice(0, Math.max(at, 0)).trim(), part.slice(at + 1).trim()];
    });
}

/** Sets several levels, or none if one is wrong: `"warning,shop.db=debug"`, or an object. */
export function setLevels(spec: string | Readonly<Record<string, Level>>): void {
  if (typeof spec !== "string" && !isObject(spec)) {
    throw new TypeError('setLevels takes text such as "warning,shop.db=debug", or an object.');
  }
  const entries = typeof spec === "string" ? splitSpec(spec) : Object.entries(spec);
  const levels = entries.map(([name, level]) => [name, parseLevel(level, state.levels)] as const);
  for (const [name, level] of levels) getLogger(name).setLevel(level);
}

/** Drops every call at or below `level`, on all loggers. `disable(NOTSET)` undoes it. */
export function disable(level: Level = CRITICAL): void {
  state.disable = parseLevel(level, state.levels);
  changed();
}
