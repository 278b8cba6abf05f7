// `log()` serves both `log(level, message)` and the console's `log(message, value)`. If a level that
// we do not know were taken for a message, the call would be INFO, which is hidden by default.
import { findLevel, type NamedLevel, parseLevel, WARNING } from "../../shared/levels.js";
import { reportOnce } from "./report.js";
import { state } from "./state.js";

/** The level names of syslog, winston, java.util.logging, .NET, zap and loguru that are not ours. */
const FOREIGN_LEVELS =
  "emerg|emergency|alert|crit|err|notice|information|informational|http|verbose|silly|severe|config|fine|finer|finest|panic|dpanic|success|exception";
/** These often label a value, as in `log("config", config)`. They are levels only before text. */
const COMMON_LABEL = /^(config|http|success|errors|warnings|track|trade)$/i;

/** Patterns for a name with one letter changed or missing, one added, or two swapped. */
const misspellingsOf = (name: string): string[] =>
  name.split("").flatMap((letter, at) => {
    const before = name.slice(0, at);
    const after = name.slice(at + 1);
    return [
      `${before}[a-z]?${after}`,
      `${before}${letter}[a-z]${after}`,
      before + after.slice(0, 1) + letter + after.slice(1),
    ];
  });

/** Hidden calls are tested too, so the pattern is made once for each list of levels. */
const patterns = new WeakMap<readonly NamedLevel[], RegExp>();

function looksLikeLevel(word: string): boolean {
  // Most messages have a space, and this spares them the long pattern.
  if (word.includes(" ")) return false;
  const { levels } = state;
  let pattern = patterns.get(levels);
  if (!pattern) {
    const names = ["WARN", "FATAL", ...levels.map(({ name }) => name)];
    pattern = new RegExp(`^(${FOREIGN_LEVELS}|${names.flatMap(misspellingsOf).join("|")})$`, "i");
    patterns.set(levels, pattern);
  }
  return pattern.test(word);
}

/** The level that the first of several arguments of `log()` names, or nothing if it is the message. */
export function levelArgument(first: unknown, next: unknown): number | undefined {
  const level = findLevel(first, state.levels);
  if (level !== undefined || typeof first !== "string" || !looksLikeLevel(first)) return level;
  if (typeof next !== "string" && COMMON_LABEL.test(first)) return undefined;
  try {
    return parseLevel(first, state.levels);
  } catch (unknownLevel) {
    reportOnce(levelArgument, "log() used WARNING", unknownLevel);
    return WARNING;
  }
}
