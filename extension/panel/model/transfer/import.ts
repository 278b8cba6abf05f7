// Opens an export of the panel, or lines written by `JsonFormatter`.
import { BLANK } from "../../../../shared/diagnosis/described-tree.js";
import { findLevel, nameOfLevel, STANDARD_LEVELS } from "../../../../shared/levels.js";
import { encodeValue } from "../../../../shared/value-codec.js";
import { type Bag, errorFrom, isObject } from "../../../../shared/values.js";
import { type Entry, makeNote, readRecord } from "../records/entry.js";
import { EXPORT_FORMAT, EXPORT_VERSION } from "./export.js";
import { nextTask } from "../next-task.js";
import { newId } from "../page/requests.js";
import { Source } from "../page/source.js";
import { bag, count, text } from "../untrusted.js";

const JSON_LINE_VERSION = 1;
const LINES_PER_TASK = 5000;

export interface Imported {
  sources: Source[];
  entries: Entry[];
  badLines: { line: number; why: string }[];
}

/** Windows tools write UTF-16, not always with a byte-order mark; JSON starts with ASCII. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return "utf-16be";
  return (first === 0xff && second === 0xfe) || (first && second === 0) ? "utf-16le" : "utf-8";
}

/** A line that is not valid text comes back as `undefined`: guessing a code page would misread it. */
function linesOf(bytes: Uint8Array): (string | undefined)[] {
  const encoding = encodingOf(bytes);
  const split = (whole: string): string[] => whole.split(/\r*\n|\r/);
  try {
    return split(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    return split(new TextDecoder(encoding).decode(bytes)).map((line) =>
      line.includes("\ufffd") ? undefined : line,
    );
  }
}

function readTime(value: unknown): number {
  // Without a zone, the time would depend on who opens the file.
  const isIso =
    typeof value === "string" && /^[+-]?\d{4,6}-\d\d-\d\d[T ].*(Z|[+-]\d\d:?\d\d)$/i.test(value);
  const time = isIso ? Date.parse(value) : value;
  if (typeof time !== "number" || !(time >= 0))
    throw new Error('its "time" is not an ISO date with a time zone');
  return time;
}

/** `JsonFormatter` writes an error as a plain object. */
function reviveError(json: unknown): unknown {
  if (!isObject(json) || typeof json.message !== "string") return json;
  const { cause, errors } = json;
  return errorFrom({
    ...json,
    ...(cause !== undefined && { cause: reviveError(cause) }),
    ...(Array.isArray(errors) && { errors: errors.map(reviveError) }),
  });
}

function fromJsonFormatter({ level, levelno, extra, args, error, scope, ...rest }: Bag): Bag {
  const value = findLevel(levelno, STANDARD_LEVELS) ?? findLevel(level, STANDARD_LEVELS);
  if (value === undefined) throw new Error('its "level" is not a known level');
  return {
    ...rest,
    level: value,
    levelName: typeof level === "string" ? level : nameOfLevel(value, STANDARD_LEVELS),
    extra: extra && encodeValue(extra),
    args: args && encodeValue(args),
    error: error && encodeValue(reviveError(error)),
    scopes: scope ? [scope] : undefined,
  };
}

function parseLine(line: string | undefined): unknown {
  if (line === undefined) throw new Error("it is not UTF-8 text; save the file as UTF-8");
  try {
    return JSON.parse(line.trim());
  } catch {
    throw new Error("it is not JSON");
  }
}

function readLine(json: Bag, sourceNamed: (label: string) => Source, size: number): Entry {
  if (count(json.v) > JSON_LINE_VERSION)
    throw new Error("it was written by a later Logtree; upgrade to read it");
  if (typeof json.message !== "string") throw new Error('it is not a record: it has no "message"');
  const time = readTime(json.time);
  const source = sourceNamed(text(json.source));
  if (json.note)
    return makeNote(json.note === "loss" ? "loss" : "marker", source, json.message, time);
  if (typeof json.name !== "string") throw new Error('it is not a record: it has no "name"');
  const isExported = typeof json.levelName === "string" && typeof json.level === "number";
  return readRecord({ ...(isExported ? json : fromJsonFormatter(json)), time }, source, size);
}

/** A file has no tree of its own, so one is made from the names in it. */
function plantTrees({ sources, entries }: Imported): void {
  const counts = new Map(sources.map((source) => [source, new Map<string, number>()]));
  for (const { source, name, kind } of entries) {
    const own = counts.get(source);
    if (kind === "record") own?.set(name, (own.get(name) ?? 0) + 1);
  }
  for (const [source, own] of counts) {
    source.updateTree(
      [...own].map(([name, emitted]) => ({ ...BLANK, name, emitted })),
      true,
    );
  }
}

export async function importFile(name: string, bytes: Uint8Array): Promise<Imported> {
  const imported: Imported = { sources: [], entries: [], badLines: [] };
  const sourceNamed = (label: string): Source => {
    const key =
      !label || label === "page" || imported.sources.length > 100 ? name : `${name}: ${label}`;
    let source = imported.sources.find((each) => each.key === key);
    if (!source) imported.sources.push((source = new Source(newId(), key)));
    return source;
  };
  for (const [index, line] of linesOf(bytes).entries()) {
    if (index % LINES_PER_TASK === LINES_PER_TASK - 1) await nextTask();
    // eslint-disable-next-line no-control-regex -- DOS tools end a file with Ctrl-Z
    if (line !== undefined && /^[\s\x1a]*$/.test(line)) continue;
    let header: Bag | undefined;
    try {
      const json = bag(parseLine(line));
      if (json.format === EXPORT_FORMAT) header = json;
      else imported.entries.push(readLine(json, sourceNamed, line?.length ?? 0));
    } catch (error) {
      imported.badLines.push({ line: index + 1, why: (error as Error).message });
    }
    if (count(header?.version) > EXPORT_VERSION) {
      throw new Error(
        `it was exported by a later Logtree (format ${count(header?.version)}); upgrade to open it`,
      );
    }
  }
  plantTrees(imported);
  return imported;
}
