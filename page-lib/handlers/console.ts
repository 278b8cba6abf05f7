import type { LogRecord } from "../../shared/record.js";
import { Handler, type HandlerOptions, reportUnknownOptions } from "../core/handler.js";
import { printRecord } from "./console-output.js";

export interface ConsoleHandlerOptions extends HandlerOptions {
  /** On by default. In Node it also takes a terminal, or `FORCE_COLOR`. */
  colors?: boolean;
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
    printRecord(record, this, this.#colors);
  }
}
