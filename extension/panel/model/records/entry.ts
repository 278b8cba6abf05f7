import type { Outcome, RouteStep, WireContent, WireOrigin } from "../../../../shared/protocol.js";
import type { CallSite, LogRecord, ScopeRef } from "../../../../shared/record.js";
import { type Cause, MAX_CAUSES } from "../../../../shared/redaction/causes.js";
import { decodeValue } from "../../../../shared/value-codec.js";
import { isObject } from "../../../../shared/values.js";
import type { Source } from "../page/source.js";
import type { LoggerRef } from "../tree/tree-rows.js";
import { bag, count, list, loggerName, optional, text, time } from "../untrusted.js";
import { type Grouped, joinGroups } from "./console-groups.js";
import { readLayout } from "./read-layout.js";

const MAX_MESSAGE = 1_000_000;
const MAX_JSON_DEPTH = 500;
const MAX_SHARED = 20_000;

/**
 * A line of the stream, as it arrived. It may hold a value that the user has since asked the panel
 * to redact, so it cannot be shown or exported. Values stay encoded until they are shown, which is
 * what lets a million entries fit.
 */
export interface HeldEntry extends WireOrigin, WireContent, Grouped {
  /** A `marker` notes an override or a navigation, and a `loss` counts missing records. */
  kind: "record" | "marker" | "loss";
  /** Rises in the order of the stream. */
  id: number;
  source: Source;
  /** Its number in its source's stream. A hidden call has that of the entry before it. */
  seq: number;
  /** The number of its hidden call in the page. Rare fields are left out, as a million add up. */
  kept?: number;
  rewound?: true;
  /** Roughly the characters it takes up. */
  size: number;
  /** The version of the panel's redaction that it has been through. */
  redacted?: number;
}

declare const isRedacted: unique symbol;

/** An entry that has been through the panel's own redaction. Only `PanelRedaction` makes one. */
export interface ShownEntry extends Readonly<HeldEntry> {
  readonly [isRedacted]: true;
}

/** The parts of an entry that say where it belongs. They are safe to read without redaction. */
export type EntryPlace = Readonly<Pick<HeldEntry, "source" | "seq" | "kept">>;

const shared = new Map<string, unknown>();

/** Names, routes and call sites repeat from record to record, so one copy serves all. */
function share<T>(key: string, value: T): T {
  if (shared.size > MAX_SHARED) shared.clear();
  if (!shared.has(key)) shared.set(key, value);
  return shared.get(key) as T;
}

const shareText = (value: string): string => share(`"${value}`, value);

/** Once here, so that everything after it can recurse freely. */
function boundDepth(json: unknown, depth = 0): unknown {
  if (!isObject(json)) return json;
  if (depth > MAX_JSON_DEPTH) return "[cut at the panel's depth limit]";
  for (const key in json) {
    const value = json[key];
    if (isObject(value) && boundDepth(value, depth + 1) !== value) {
      Object.defineProperty(json, key, { value: boundDepth(value, depth + 1) });
    }
  }
  return json;
}

function readValues(json: unknown): unknown {
  if (!isObject(json)) return undefined;
  for (const key in json) if (Object.hasOwn(json, key)) return boundDepth(json);
  return undefined;
}

function readLocation(json: unknown): CallSite | undefined {
  const { file, line, column, function: name } = bag(json);
  if (!text(file)) return undefined;
  const site = {
    file: text(file, 2000),
    line: count(line),
    column: count(column),
    function: text(name) || undefined,
  };
  return share(`@${site.line}:${site.column}:${site.function}\0${site.file}`, site);
}

function readRoute(json: unknown): RouteStep[] | undefined {
  if (!Array.isArray(json)) return undefined;
  const route = list(json, (step): RouteStep => {
    const [logger = "", handler = "", outcome = ""] = list(step, text, 3);
    return [logger, handler, outcome as Outcome];
  });
  return share(`>${route.join("\0")}`, route);
}

function readCauses(json: unknown): Cause[] {
  const causes = list(
    json,
    (cause): Cause => ({
      by: text(bag(cause).by, 20) as Cause["by"],
      name: text(bag(cause).name) || undefined,
    }),
    MAX_CAUSES,
  );
  return share(`?${JSON.stringify(causes)}`, causes);
}

export const readScope = (json: unknown): ScopeRef => ({
  name: shareText(text(bag(json).name)),
  id: text(bag(json).id),
});

export function readOrigin(json: unknown): WireOrigin {
  const { name, level, levelName, scopes, route } = bag(json);
  return {
    name: shareText(loggerName(name)),
    level: count(level),
    levelName: shareText(text(levelName, 40) || `Level ${count(level)}`),
    scopes: Array.isArray(scopes) ? list(scopes.slice(-50), readScope) : undefined,
    route: readRoute(route),
  };
}

export function readRecord(
  json: unknown,
  source: Source,
  size: number,
  origin = readOrigin(json),
): HeldEntry {
  const record = bag(json);
  const entry: HeldEntry = {
    kind: "record",
    id: 0,
    source,
    seq: 0,
    size,
    name: origin.name,
    level: origin.level,
    levelName: origin.levelName,
    message: text(record.message, MAX_MESSAGE),
    time: time(record.time),
    extra: readValues(record.extra),
    args: readValues(record.args),
    error: readValues(record.error),
    scopes: origin.scopes,
    location: optional(record.location, readLocation),
    route: origin.route,
  };
  if (count(record.kept)) entry.kept = count(record.kept);
  if (record.causes) entry.causes = readCauses(record.causes);
  if (entry.kept || record.rewound === true) entry.rewound = true;
  if (record.layout) {
    entry.layout = readLayout(record.layout, entry.message, entry.extra);
    joinGroups(entry, entry.layout);
  }
  return entry;
}

export function makeNote(
  kind: "marker" | "loss",
  source: Source,
  message: string,
  at = Date.now(),
): HeldEntry {
  return Object.assign(readRecord({ message, time: at }, source, message.length), { kind });
}

export const loggerOf = ({ source, name }: HeldEntry): LoggerRef => ({
  sourceKey: source.key,
  name,
});

/** Once for each entry, however many stores hold it. */
export function noteInRun(entry: HeldEntry): void {
  if (entry.scopes) entry.source.runs.noteEntry(entry);
}

/** The entry with its values decoded. */
export function toRecord(entry: ShownEntry): LogRecord {
  const { name, level, levelName, message, time: at, location } = entry;
  const [extra, args, error] = [entry.extra, entry.args, entry.error].map((json) =>
    decodeValue(json),
  );
  return {
    name,
    level,
    levelName,
    message,
    time: at,
    location,
    extra: bag(extra),
    args: Array.isArray(args) ? args : [],
    error: error instanceof Error ? error : undefined,
    scope: entry.scopes?.at(-1),
    rewound: entry.rewound,
  };
}

type Test = (text: string) => boolean;

/** Whether `test` holds for the message or any key or value. Numbers are costly to spell out. */
export function someText(
  { message, extra, args, error }: HeldEntry,
  test: Test,
  readsNumbers: boolean,
): boolean {
  return (
    test(message) ||
    someInside(extra, test, readsNumbers) ||
    someInside(args, test, readsNumbers) ||
    someInside(error, test, readsNumbers)
  );
}

function someInside(json: unknown, test: Test, readsNumbers: boolean): boolean {
  if (json === undefined || (typeof json === "number" && !readsNumbers)) return false;
  if (!isObject(json)) return test(String(json));
  if (Array.isArray(json)) return json.some((item) => someInside(item, test, readsNumbers));
  for (const key in json) {
    if (key !== "$" && (test(key) || someInside(json[key], test, readsNumbers))) return true;
  }
  return false;
}
