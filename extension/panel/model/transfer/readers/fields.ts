// A record given as named fields, in the names that most loggers use: winston, python-json-logger,
// structlog and ECS as they are, and the other readers for whatever is not peculiar to them.
import {
  ARGUMENT_WORDS,
  PAYLOAD_WORDS,
  VALUE_WORDS,
} from "../../../../../shared/redaction/rules/contexts.js";
import { readKey } from "../../../../../shared/snapshot/read-key.js";
import { type Bag, put } from "../../../../../shared/values.js";
import { BUILT_IN_RULES, type Draft } from "../draft.js";
import { readError } from "../values/error.js";
import { isBag } from "../values/json.js";
import { knownLevel, readLevel } from "../values/level.js";
import { readTime } from "../values/time.js";

/** In lower case, and the best first. */
export const KEYS = {
  message: ["message", "msg", "event", "@message", "body", "text", "log"],
  time: ["created", "time", "timestamp", "@timestamp", "ts", "asctime", "datetime", "date", "t"],
  level: ["levelname", "level", "log.level", "severity", "lvl", "loglevel", "level_name", "at"],
  name: ["logger", "logger_name", "loggername", "log.logger", "name", "label", "category"],
  error: ["err", "error", "exc_info", "exception", "exc_text", "stack", "stack_trace", "traceback"],
};

const RANKS = new Map(
  Object.entries(KEYS).flatMap(([part, keys]) =>
    keys.map((key, rank) => [key, { part, rank }] as const),
  ),
);

export const isRecordKey = (key: string): boolean => RANKS.has(key.toLowerCase());

const isText = (value: unknown): boolean => typeof value === "string";

/** Whether a field holds what its name promises. If not, it stays a field. */
const FITS: Record<string, (value: unknown, key: string) => unknown> = {
  message: isText,
  time: (value, key) => (key.length > 1 && key !== "created" && isText(value)) || readTime(value),
  level: (value, key) =>
    key === "at"
      ? isText(value) && knownLevel(String(value))
      : (isText(value) || typeof value === "number") && String(value).length < 40,
  name: (value) => isText(value) && String(value).length < 200,
  error: (value) => readError(value),
};

/** In `{ name: "password", value }`, only the name says that the value is a secret. */
function isNamedBySibling(key: string): boolean {
  const { lastWord } = readKey(key, BUILT_IN_RULES);
  return VALUE_WORDS.has(lastWord) || PAYLOAD_WORDS.has(lastWord) || ARGUMENT_WORDS.has(lastWord);
}

function chooseKeys(fields: Bag): Record<string, string | undefined> {
  const chosen: Record<string, string | undefined> = {};
  const best: Record<string, number> = {};
  for (const key of Object.keys(fields)) {
    const { part, rank = 0 } = RANKS.get(key.toLowerCase()) ?? {};
    if (!part || rank >= (best[part] ?? Infinity) || !FITS[part]?.(fields[key], key)) continue;
    chosen[part] = key;
    best[part] = rank;
  }
  // Elsewhere than in Python, `created` is as likely to be about an order as about the record.
  const other = KEYS.time.slice(1).find((key) => readTime(fields[key]));
  if (chosen.time === "created" && other && !("levelname" in fields)) chosen.time = other;
  return chosen;
}

function pythonExtras({ levelno, levelname, pathname, lineno, funcName }: Bag): Partial<Draft> {
  return {
    ...(typeof levelno === "number" && { level: levelno }),
    ...(typeof levelno === "number" && typeof levelname === "string" && { levelName: levelname }),
    ...(isText(pathname) && { location: { file: pathname, line: lineno, function: funcName } }),
  };
}

export function readFields(fields: Bag, format: string): Draft {
  const { message, time, level, name, error } = chooseKeys(fields);
  const taken = [message, time, level, name, error];
  const left = Object.keys(fields).filter((key) => !taken.includes(key));
  if (left.some(isNamedBySibling))
    left.push(...["name", "event"].filter((key) => taken.includes(key)));
  const extra = {};
  for (const key of left) put(extra, key, fields[key]);
  const valueOf = (key: string | undefined): unknown => key && fields[key];
  return {
    format: message || (time && level) ? format : undefined,
    message: String(valueOf(message) ?? ""),
    time: valueOf(time),
    name: valueOf(name) as string | undefined,
    ...readLevel(valueOf(level) ?? (isBag(fields.level) ? fields.level.name : undefined)),
    ...pythonExtras(fields),
    extra,
    error: readError(valueOf(error)),
  };
}
