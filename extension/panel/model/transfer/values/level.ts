import { CRITICAL, DEBUG, ERROR, INFO, TRACE, WARNING } from "../../../../../shared/levels.js";
import type { Draft } from "../draft.js";

export type DraftLevel = Pick<Draft, "level" | "levelName">;

/** Other words for the standard levels. */
const SYNONYMS: [number, string][] = [
  [TRACE, "TRACE TRC"],
  [DEBUG, "DEBUG DBG DBUG"],
  [INFO, "INFO INF INFORMATION"],
  [WARNING, "WARNING WARN WRN"],
  [ERROR, "ERROR ERR EROR EXCEPTION"],
  [CRITICAL, "CRITICAL CRIT FATAL FTL"],
];

/** Levels of winston, Serilog, loguru and syslog that have no standard twin, and keep their names. */
const OTHERS = {
  SILLY: TRACE,
  VERBOSE: 15,
  HTTP: 17,
  NOTICE: 25,
  SUCCESS: 25,
  SEVERE: ERROR,
  ALERT: CRITICAL,
  EMERG: CRITICAL,
  EMERGENCY: CRITICAL,
  PANIC: CRITICAL,
};

const LEVELS = new Map<string, DraftLevel>([
  ...SYNONYMS.flatMap(([level, words]) =>
    words.split(" ").map((word) => [word, { level }] as const),
  ),
  ...Object.entries(OTHERS).map(([levelName, level]) => [levelName, { level, levelName }] as const),
]);

export function knownLevel(word: string): DraftLevel | undefined {
  const number = /^(?:Level )?(\d{1,4})$/i.exec(word)?.[1];
  return number ? { level: Number(number) } : LEVELS.get(word.toUpperCase());
}

/** A number is on Python's scale. A name that is not known is kept, and says nothing of its rank. */
export function readLevel(value: unknown): DraftLevel {
  const word = typeof value === "string" || typeof value === "number" ? String(value).trim() : "";
  return knownLevel(word) ?? { levelName: word || undefined };
}
