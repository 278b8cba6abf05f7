import { findLevel, type Level, parseLevel } from "../../shared/levels.js";
import { isObject } from "../../shared/values.js";
import { getLogger } from "../core/get-logger.js";
import { state } from "../core/state.js";

const isLevel = (word: string): boolean => findLevel(word, state.levels) !== undefined;

/** Settings may be apart by spaces too, and yet a logger's name may hold one. */
function splitAtSpaces(part: string): string[] {
  const settings: string[] = [];
  let words: string[] = [];
  for (const word of part.replace(/\s*=\s*/g, "=").match(/\S+/g) ?? []) {
    words.push(word);
    if (!word.includes("=") && (words.length > 1 || !isLevel(word))) continue;
    settings.push(words.join(" "));
    words = [];
  }
  return words.length ? [...settings, words.join(" ")] : settings;
}

function readSetting(setting: string): [name: string, level: Level] {
  const at = setting.lastIndexOf("=");
  const name = setting.slice(0, Math.max(at, 0));
  if (
    [...name.matchAll(/=(\w+)/g)].some(
      ([, word]) => !/^\d/.test(word as string) && isLevel(word as string),
    )
  )
    throw new SyntaxError(`Unknown level in "${setting}". Put a comma between settings.`);
  return [name, setting.slice(at + 1)];
}

/** A level covers the subtree anyway, so `shop.*` is `shop`, and `*` the root. */
function withoutWildcard(pattern: string): string {
  const name = pattern.replace(/(?:^|\.)\*{1,2}$/, "");
  if (!name.includes("*")) return name;
  throw new SyntaxError(
    `"${pattern}" cannot be set: "*" may only stand for a whole subtree, as in "shop.*".`,
  );
}

/** Sets several levels, or none if one is wrong: `"warning,shop.db=debug"`, or an object. */
export function setLevels(spec: string | Readonly<Record<string, Level>>): void {
  if (typeof spec !== "string" && !isObject(spec)) {
    throw new TypeError('setLevels takes text such as "warning,shop.db=debug", or an object.');
  }
  const entries =
    typeof spec === "string"
      ? spec
          .split(/[,;\r\n]/)
          .flatMap(splitAtSpaces)
          .map(readSetting)
      : Object.entries(spec);
  const levels = entries.map(
    ([name, level]) => [withoutWildcard(name), parseLevel(level, state.levels)] as const,
  );
  for (const [name, level] of levels) getLogger(name).setLevel(level);
}
