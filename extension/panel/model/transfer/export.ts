import { stringify } from "../../../../shared/json.js";
import { errorToText, fieldsAfterMessage, messageInOrder } from "../../../../shared/record-text.js";
import type { Fields, LogRecord } from "../../../../shared/record.js";
import { escapeControls, indentLines } from "../../../../shared/safe-text.js";
import { toText } from "../../../../shared/values.js";
import { nextTask } from "../next-task.js";
import { type ConsoleTable, tableOf } from "../records/console-table.js";
import { type ShownEntry, toRecord } from "../records/entry.js";
import { partsOf } from "../records/parts.js";
import { guardFormulas } from "./csv-guard.js";
import { groupIndenter } from "./group-indent.js";
import type { OriginalPlaces } from "./original-places.js";
import { tableLines } from "./table-text.js";

export const EXPORT_FORMAT = "logtree-export";
export const EXPORT_VERSION = 1;

export type ExportFormat = "jsonl" | "txt" | "csv";

const iso = (time: number): string => new Date(time).toISOString();

function fieldsText(extra: Fields, rewound: boolean | undefined): string {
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

/** Nothing for a table that has more columns than are shown, since text must lose none. */
function wholeTableOf(entry: ShownEntry): ConsoleTable | undefined {
  const table = tableOf(entry);
  const columns = new Set(table?.columns);
  const isWhole = table?.rows.every(({ cells }) =>
    [...cells.keys()].every((key) => columns.has(key)),
  );
  return isWhole ? table : undefined;
}

/** What follows the logger's name on the line, and the lines below it. */
function bodyOf(entry: ShownEntry, record: LogRecord): [line: string[], below: string[]] {
  const { error, rewound } = record;
  const errorLines = error ? [errorToText(error)] : [];
  const order = entry.layout?.order;
  const table = wholeTableOf(entry);
  if (!table) {
    const fields = fieldsText(fieldsAfterMessage(record, order), rewound);
    return [[messageInOrder(record, order), fields], errorLines];
  }
  const parts = partsOf(entry);
  const data = parts.find(({ kind }) => kind === "value");
  const others = parts.flatMap((part) =>
    part === data || part.kind === "fields"
      ? []
      : part.kind === "text"
        ? part.text
        : toText(part.value),
  );
  const fields = parts.find((part) => part.kind === "fields")?.fields ?? {};
  return [
    [...others, fieldsText(fields, rewound)],
    [...tableLines(table), ...errorLines],
  ];
}

/** `indent` goes before the message, so that the line still opens as a record. */
export function textLine(entry: ShownEntry, indent = ""): string {
  if (entry.kind !== "record") return escapeControls(`${iso(entry.time)} -- ${entry.message}`);
  const record = toRecord(entry);
  const { time, levelName, name, scope } = record;
  const [line, below] = bodyOf(entry, record);
  const heading = `${name}${scope ? ` (${scope.name})` : ""}:${indent}`;
  return (
    escapeControls([iso(time), levelName, heading, ...line].filter(Boolean).join(" ")) +
    below.map((text) => indentLines(`\n${text}`)).join("")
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
    messageInOrder(record, entry.layout?.order),
    // This column is read by programs, so it also has the fields that the message shows.
    fieldsText(record.extra, record.rewound),
    error ? errorToText(error) : "",
    scope?.name ?? "",
    entry.source.label,
  ];
  return cells.map((cell) => csvCell(escapeControls(cell, "\n"))).join(",");
}

const FORMATS: Record<
  ExportFormat,
  { head: string; line: (entry: ShownEntry, indent: string) => string; end: string }
> = {
  jsonl: {
    head: `${stringify({ format: EXPORT_FORMAT, version: EXPORT_VERSION })}\n`,
    line: (entry) => jsonLine(entry),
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

/** Without `places`, call sites and stacks are those of the code that ran. */
export async function exportEntries(
  entries: Iterable<ShownEntry>,
  format: ExportFormat,
  places?: OriginalPlaces,
): Promise<Blob> {
  const { head, line, end } = FORMATS[format];
  const indentOf = groupIndenter();
  const parts = [new Blob([head])];
  const write = async (batch: ShownEntry[]): Promise<void> => {
    const mapped = places ? await places.map(batch) : batch;
    parts.push(new Blob(mapped.map((entry) => line(entry, indentOf(entry)) + end)));
  };
  let batch: ShownEntry[] = [];
  for (const entry of entries) {
    if (batch.push(entry) < LINES_PER_TASK) continue;
    await write(batch);
    batch = [];
    await nextTask();
  }
  await write(batch);
  return new Blob(parts, { type: "application/octet-stream" });
}

export const entryAsJson = (entry: ShownEntry): string => jsonLine(entry, 2);
