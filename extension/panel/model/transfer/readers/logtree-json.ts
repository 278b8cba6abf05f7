// The panel's JSON lines export, and the lines of `JsonFormatter`.
import { decodeValue } from "../../../../../shared/value-codec.js";
import type { Bag } from "../../../../../shared/values.js";
import { count, optional, text } from "../../untrusted.js";
import type { Draft } from "../draft.js";
import { EXPORT_FORMAT, EXPORT_VERSION } from "../export.js";
import { readError } from "../values/error.js";
import { isBag } from "../values/json.js";

const JSON_LINE_VERSION = 1;

const listOf = (value: unknown): unknown[] | undefined =>
  optional(value, (given) => (Array.isArray(given) ? given : [given]));
const fieldsOf = (value: unknown): Bag | undefined =>
  optional(value, (extra) => (isBag(extra) ? extra : { extra }));

export function readExport(json: Bag): Draft[] | undefined {
  if (json.format === EXPORT_FORMAT) {
    if (count(json.version) <= EXPORT_VERSION) return [];
    throw new Error(
      `it was exported by a later Logtree (format ${count(json.version)}); upgrade to open it`,
    );
  }
  const { time, source, message, note, name, level, levelName, extra, args, error, ...rest } = json;
  const { scopes, location, route, rewound, layout, ...foreign } = rest;
  if (typeof message !== "string" || typeof source !== "string" || Object.keys(foreign).length)
    return undefined;
  const common = { format: "Logtree export", time, source, message };
  if (note === "loss" || note === "marker") return [{ ...common, note }];
  if (typeof level !== "number" || typeof levelName !== "string") return undefined;
  return [
    {
      ...common,
      name: text(name),
      level,
      levelName,
      extra: fieldsOf(decodeValue(extra)),
      args: listOf(decodeValue(args)),
      error: decodeValue(error),
      scopes,
      location,
      route,
      rewound,
      layout,
    },
  ];
}

export function readJsonFormatter(json: Bag): Draft[] | undefined {
  const { v, time, level, levelno, name, message, extra, args, error, ...rest } = json;
  const { scope, location, rewound, ...added } = rest;
  if (typeof v !== "number" || typeof levelno !== "number" || typeof message !== "string")
    return undefined;
  if (v > JSON_LINE_VERSION)
    return [{ message, extra: json, remark: "written by a later Logtree; upgrade to read it" }];
  return [
    {
      format: "Logtree JSON",
      time,
      message,
      name: text(name),
      level: levelno,
      levelName: text(level),
      extra: { ...added, ...fieldsOf(extra) },
      args: listOf(args),
      error: readError(error) ?? error,
      scopes: listOf(scope),
      rewound,
      location,
    },
  ];
}
