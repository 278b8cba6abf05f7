// `log()` serves both `log(level, message)` and the console's `log(message, value)`. If a level that
// we do not know were taken for a message, the call would be INFO, which is hidden by default.
import { findLevel, parseLevel, WARNING } from "../../shared/levels.js";
import { isNearMiss } from "./near-miss.js";
import { reportOnce } from "./report.js";
import { state } from "./state.js";

/** The level names of syslog, winston, java.util.logging, .NET, zap and loguru that are not ours. */
const FOREIGN_LEVEL =
  /^(EMERG(ENCY)?|ALERT|CRIT|ERR|NOTICE|INFORMATION(AL)?|HTTP|VERBOSE|SILLY|SEVERE|CONFIG|FINE(R|ST)?|D?PANIC|SUCCESS|EXCEPTION)$/;
/** These often label a value, as in `log("config", config)`. They are levels only before text. */
const COMMON_LABEL = /^(CONFIG|HTTP|SUCCESS|ERRORS|WARNINGS|TRACK|TRADE)$/;

function isMeantAsLevel(word: string, next: unknown): boolean {
  if (!/^[A-Z]+$/.test(word) || (typeof next !== "string" && COMMON_LABEL.test(word))) return false;
  return (
    FOREIGN_LEVEL.test(word) ||
    isNearMiss(word, "WARN") ||
    isNearMiss(word, "FATAL") ||
    state.levels.some(({ name }) => isNearMiss(word, name))
  );
}

/** The level that the first of several arguments of `log()` names, or nothing if it is the message. */
export function levelArgument(first: unknown, next: unknown): number | undefined {
  const level = findLevel(first, state.levels);
  if (level !== undefined || typeof first !== "string") return level;
  try {
    return isMeantAsLevel(first.toUpperCase(), next) ? parseLevel(first, state.levels) : undefined;
  } catch (unknownLevel) {
    reportOnce(levelArgument, "log() used WARNING", unknownLevel);
    return WARNING;
  }
}
