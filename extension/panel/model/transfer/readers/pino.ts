// pino and bunyan, whose numbers are ten above Python's: their 30 is INFO, and Python's is WARNING.
import { TRACE } from "../../../../../shared/levels.js";
import type { Bag } from "../../../../../shared/values.js";
import type { Draft } from "../draft.js";
import { numberIn } from "../values/json.js";
import { readFields } from "./fields.js";

export function readPino(json: Bag): Draft[] | undefined {
  const { time, v, src } = json;
  const level = numberIn(json.level);
  if (level === undefined || "levelname" in json || "levelno" in json) return undefined;
  const hasMilliseconds = (numberIn(time) ?? 0) > 1e11;
  if (!("msg" in json || ("pid" in json && "hostname" in json) || hasMilliseconds))
    return undefined;
  const isBunyan = v === 0;
  const fields = { ...json };
  if (isBunyan) delete fields.v;
  // The app's own `message` is a field when there is a `msg`.
  const hasBoth = typeof json.msg === "string" && "message" in json;
  if (hasBoth) delete fields.message;
  const draft = readFields(fields, "");
  const site = isBunyan && src ? (src as Bag) : undefined;
  return [
    {
      ...draft,
      format: isBunyan ? "bunyan" : "pino",
      level: Math.max(TRACE, level - 10),
      levelName: undefined,
      ...(hasBoth && { extra: { ...draft.extra, message: json.message } }),
      ...(site && { location: { file: site.file, line: site.line, function: site.func } }),
    },
  ];
}
