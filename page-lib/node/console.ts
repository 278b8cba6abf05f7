// What `ConsoleHandler` prints in Node. It is one string for the console's own methods, so that test
// runners and other code that replaces those methods still see it.
import { CRITICAL } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import { piecesOfLine } from "../../shared/record-text.js";
import { escapeControls, indentLines } from "../../shared/safe-text.js";
import { toneOf } from "../../shared/tones.js";
import { layoutOf } from "../core/record-notes.js";
import { STALL_MS, waitWhileMoving } from "../host/waits.js";
import { type Paint, takesColor, withColor, withoutColor } from "./colors.js";
import { fieldText, indent, valueText } from "./value-text.js";

const pad = (value: number, digits = 2): string => String(value).padStart(digits, "0");

function clockTime(time: number): string {
  const date = new Date(time);
  const parts = [date.getHours(), date.getMinutes(), date.getSeconds()];
  return `${parts.map((part) => pad(part)).join(":")}.${pad(date.getMilliseconds(), 3)}`;
}

function heading(
  { time, level, levelName, rewound, name, scope }: LogRecord,
  paint: Paint,
): string {
  const badge = escapeControls(rewound ? `${levelName} rewound` : levelName);
  const origin = escapeControls(scope ? `${name} (${scope.name})` : name);
  return [
    paint("dim", clockTime(time)),
    paint(level >= CRITICAL ? "critical" : toneOf(level), badge),
    paint("logger", origin),
  ].join(" ");
}

/** Only the first line starts at the margin, so no logged text can pass for another record. */
function recordText(record: LogRecord, paint: Paint): string {
  const { error } = record;
  const [[opening, ...rest], fields] = piecesOfLine(record, layoutOf(record)?.order ?? []);
  const values = rest
    .filter((piece) => piece !== "")
    .map((piece) => (typeof piece === "string" ? indentLines(piece) : valueText(piece, paint)));
  const fitsFirstLine = values.every((text) => !text.includes("\n"));
  const first = [
    heading(record, paint),
    indentLines(opening as string),
    ...(fitsFirstLine ? values : []),
  ];
  const below = [
    ...(fitsFirstLine ? [] : values),
    ...Object.entries(fields).map((field) => fieldText(field, paint)),
    ...(error && !rest.includes(error) ? [valueText(error, paint)] : []),
  ];
  return [first.filter(Boolean).join(" "), ...below.map((text) => indent(text, 4))].join("\n");
}

export function terminalText(
  record: LogRecord,
  method: string,
  colors: boolean,
): string | undefined {
  // Electron's windows have DevTools, and a test under jsdom expects what a page would print.
  if (typeof document !== "undefined") return undefined;
  const stream = method === "warn" || method === "error" ? process.stderr : process.stdout;
  return recordText(record, colors && takesColor(stream) ? withColor : withoutColor);
}

/** What a full pipe has not yet taken waits in the stream, and `process.exit()` would discard it. */
export function flushConsole(): Promise<unknown> | undefined {
  const busy = [process.stdout, process.stderr].filter(
    (stream) => stream?.writable && stream.writableLength > 0,
  );
  if (!busy.length) return undefined;
  const emptied = busy.map((stream) => new Promise((resolve) => stream.write("", resolve)));
  return waitWhileMoving(emptied, STALL_MS);
}
