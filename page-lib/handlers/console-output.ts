import { inCallOrder } from "../../shared/call-order.js";
import { ERROR, INFO, WARNING } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import { escapeControls, indentLines } from "../../shared/safe-text.js";
import type { Handler } from "../core/handler.js";
import { isEchoed, layoutOf } from "../core/record-notes.js";
import { type ConsoleMethod, print } from "../core/report.js";
import { state } from "../core/state.js";
import { nodeSupport } from "../host/node-support.js";
import { printable } from "./printable.js";

// DEBUG goes to `log` because Chromium hides `console.debug` by default. The colours read on both
// a light and a dark console.
function styleOf(level: number): [ConsoleMethod, string] {
  if (level >= ERROR) return ["error", "#e5484d"];
  if (level >= WARNING) return ["warn", "#bf7a00"];
  return level >= INFO ? ["info", "#3584e4"] : ["log", "#888"];
}

/** Prints a record as `ConsoleHandler` and the fallback do. */
export function printRecord(record: LogRecord, handler: Handler, colors: boolean): void {
  if (isEchoed(record)) return;
  const { name, level, levelName, scope } = record;
  const [method, standard] = styleOf(level);
  const text = handler.formatter
    ? handler.format(record)
    : nodeSupport.terminalText?.(record, method, colors);
  if (text !== undefined) return print(method, [text]);
  const color = state.levels.find(({ value }) => value === level)?.color ?? standard;
  // Only the heading is a format string: the console would interpret a `%c` in the message.
  const mark = record.rewound ? `${levelName} rewound` : levelName;
  const [badge, origin] = [mark, scope ? `${name} (${scope.name})` : name].map((text) =>
    escapeControls(text).replaceAll("%", "%%"),
  );
  const order = layoutOf(record)?.order;
  const [pieces, fields] = inCallOrder(record, order);
  const values = order ? pieces.filter((piece) => piece !== "") : pieces;
  // Fields come right after a plain message, and otherwise after all that the call wrote.
  if (Object.keys(fields).length) values.splice(order ? values.length : 1, 0, fields);
  print(method, [
    ...(colors
      ? [`%c${badge}%c ${origin}`, `color:${color};font-weight:bold`, "color:#888"]
      : [`${badge} ${origin}`]),
    ...values.map((value) => (typeof value === "string" ? indentLines(value) : printable(value))),
  ]);
}
