import { ERROR, INFO, WARNING } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import { escapeControls, indentLines } from "../../shared/safe-text.js";
import { Handler, type HandlerOptions, reportUnknownOptions } from "../core/handler.js";
import { isEchoed } from "../core/record-notes.js";
import { type ConsoleMethod, print } from "../core/report.js";
import { state } from "../core/state.js";
import { nodeSupport } from "../host/node-support.js";
import { printable } from "./printable.js";

export interface ConsoleHandlerOptions extends HandlerOptions {
  /** On by default. In Node it also takes a terminal, or `FORCE_COLOR`. */
  colors?: boolean;
}

// DEBUG goes to `log` because Chromium hides `console.debug` by default. The colours read on both
// a light and a dark console.
function styleOf(level: number): [ConsoleMethod, string] {
  if (level >= ERROR) return ["error", "#e5484d"];
  if (level >= WARNING) return ["warn", "#bf7a00"];
  return level >= INFO ? ["info", "#3584e4"] : ["log", "#888"];
}

/**
 * Prints records with their values left inspectable, or in Node as text for a terminal. With a
 * formatter, it prints that formatter's text.
 */
export class ConsoleHandler extends Handler {
  readonly #colors: boolean;

  constructor(options: ConsoleHandlerOptions = {}) {
    super({ name: "ConsoleHandler", ...options });
    reportUnknownOptions(this, ConsoleHandler, options, "colors");
    this.#colors = options.colors ?? true;
  }

  emit(record: LogRecord): void {
    if (isEchoed(record)) return;
    const { name, level, levelName, message, extra, args, error, scope } = record;
    const [method, standard] = styleOf(level);
    const text = this.formatter
      ? this.format(record)
      : nodeSupport.terminalText?.(record, method, this.#colors);
    if (text !== undefined) return print(method, [text]);
    const color = state.levels.find(({ value }) => value === level)?.color ?? standard;
    // Only the heading is a format string: the console would interpret a `%c` in the message.
    const mark = record.rewound ? `${levelName} rewound` : levelName;
    const [badge, origin] = [mark, scope ? `${name} (${scope.name})` : name].map((text) =>
      escapeControls(text).replaceAll("%", "%%"),
    );
    const values = [
      ...(Object.keys(extra).length ? [extra] : []),
      ...args,
      ...(error ? [error] : []),
    ];
    print(method, [
      ...(this.#colors
        ? [`%c${badge}%c ${origin}`, `color:${color};font-weight:bold`, "color:#888"]
        : [`${badge} ${origin}`]),
      indentLines(message),
      ...values.map((value) => (typeof value === "string" ? indentLines(value) : printable(value))),
    ]);
  }
}
