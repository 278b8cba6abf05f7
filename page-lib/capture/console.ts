import { installOnce } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { isOlderCopyPrinting } from "../core/older-copies.js";
import { checkOptions } from "../core/options.js";
import { reportOnce } from "../core/report.js";
import { state } from "../core/state.js";
import { ConsoleGroups } from "./console-groups.js";
import { consoleReaders } from "./console-methods.js";
import { logCaptured } from "./echo.js";
import { translateConsole } from "./grammar.js";

export interface CaptureConsoleOptions {
  /** `console` by default. */
  logger?: Logger | string;
  /** False stops the original call, so that only handlers print it, redacted. */
  passthrough?: boolean;
}

/** Turns `console` calls into records. Returns a function that undoes it. */
export function captureConsole(options: CaptureConsoleOptions = {}): () => void {
  checkOptions("captureConsole", options, "logger passthrough");
  const { logger = "console", passthrough = true } = options;
  return installOnce("captureConsole", () => {
    let isOn = true;
    const methods = console as unknown as Record<string, (...values: unknown[]) => void>;
    const groups = new ConsoleGroups();
    const undos = Object.entries(consoleReaders(groups)).flatMap(([method, read]) => {
      const original = methods[method];
      if (!original) return [];
      const patched = (...values: unknown[]): void => {
        // What a handler prints while it handles a record is output, not a new record.
        if (isOn && !state.depth && !isOlderCopyPrinting(state)) {
          // These print nothing, and only the console can do them: it opened the earlier groups.
          const isForConsole = method === "clear" || (method === "groupEnd" && !groups.inside);
          try {
            const line = read(...values);
            if (line) {
              logCaptured(logger, { ...line, translate: translateConsole, echoed: passthrough });
            }
          } catch (error) {
            reportOnce(read, `could not capture console.${method}`, error);
          }
          if (!passthrough && !isForConsole) return;
        }
        // Node's methods call each other: `trace` calls `error`, and `table` calls `log`.
        state.depth++;
        try {
          original.apply(console, values);
        } finally {
          state.depth--;
        }
      };
      methods[method] = patched;
      // Under a later patch by someone else, ours stays in place and passes everything on.
      return () => {
        if (methods[method] === patched) methods[method] = original;
      };
    });
    return () => {
      isOn = false;
      groups.closeAll();
      undos.forEach((undo) => undo());
    };
  });
}
