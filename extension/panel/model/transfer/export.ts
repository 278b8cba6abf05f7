import { stringify } from "../../../../shared/json.js";
import { errorToText, messageWithArgs } from "../../../../shared/record-text.js";
import type { LogRecord } from "../../../../shared/record.js";
import { escapeControls, indentLines } from "../../../../shared/safe-text.js";
import { toText } from "../../../../shared/values.js";
import { nextTask } from "../next-task.js";
import { type ShownEntry, toRecord } from "../records/entry.js";
import { guardFormulas } from "./csv-guard.js";

export const EXPORT_FORMAT = "logtree-export";
export const EXPORT_VERSION = 1;

export type ExportFormat = "jsonl" | "txt" | "csv";

const iso = (time: number): string => new Date(time).toISOString();

function fieldsText({ extra, rewound }: LogRecord): string {
  const fields = rewound ? { ...extra, rewound } : extra;
  return Object.keys(fields).length ? toText(fields) : "";
}

function jsonLine(entry: ShownEntry, indent?: number): string {
  const { kind, source, time, name, level, levelName, message, extra, args, error } = entry;
  const { scopes, location, route, rewound, layout } = entry;
  const common = { time: iso(time), source: source.label };
  if (kind !== "record") return stringify({ ...common, note: kind, message }, indent);
  const record = { name, level, levelName, message, extra, args, error };
  return stringify({ ...common, ...record, scopes, location, route, rewound, layout }, indent);
}

export function textLine(entry: ShownEntry): string {
  if (entry.kind !== "record") return escapeControls(`${iso(entry.time)} -- ${entry.message}`);
  const record = toRecord(entry);
  const { time, levelName, name, scope, error } = record;
  const parts = [
    iso(time),
    levelName,
    `${name}${scope ? ` (${scope.name})` : ""}:`,
    messageWithArgs(record),
    fieldsText(record),
  ];
  return (
    escapeControls(parts.filter(Boolean).join(" ")) +
    (error ? indentLines(`\n${errorToText(error)}`) : "")
  );
}

const csvCell = (text: string): string => `"${guardFormulas(text).replaceAll('"', '""')}"`;

function csvLine(entry: ShownEntry): string {
  const record = toRecord(entry);
  const { time, levelName, name, scope, error } = record;
  const origin = entry.kind === "record" ? [levelName, name] : ["", ""];
  const cells = [
    iso(time),
    ...origin,
    messageWithArgs(record),
    fieldsText(record),
    error ? errorToText(error) : "",
    scope?.name ?? "",
    entry.source.label,
  ];
  return cells.map((cell) => csvCell(escapeControls(cell, "\n"))).join(",");
}

const FORMATS: Record<
  ExportFormat,
  { head: string; line: (entry: ShownEntry) => string; end: string }
> = {
  jsonl: {
    head: `${stringify({ format: EXPORT_FORMAT, version: EXPORT_VERSION })}\n`,
    line: jsonLine,
    end: "\n",
  },
  txt: { head: "", line: textLine, end: "\n" },
  // The byte-order mark tells Excel that it is UTF-8.
  csv: {
    head: "\ufefftime,level,logger,message,fields,error,scope,source\r\n",
    line: csvLine,
    end: "\r\n",
  },
};

const LINES_PER_TASK = 2000;

export async function exportEntries(
  entries: Iterable<ShownEntry>,
  format: ExportFormat,
): Promise<Blob> {
  const { head, line, end } = FORMATS[format];
  const parts: Blob[] = [];
  let lines = [head];
  for (const entry of entries) {
    if (lines.push(line(entry) + end) < LINES_PER_TASK) continue;
    parts.push(new Blob(lines));
    lines = [];
    await nextTask();
  }
  return new Blob([...parts, ...lines], { type: "application/octet-stream" });
}

export const entryAsJson = (entry: ShownEntry): string => jsonLine(entry, 2);
