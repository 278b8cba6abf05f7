import { DEBUG, ERROR, INFO, TRACE, WARNING } from "../../shared/levels.js";
import { installOnce } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import { logCaptured } from "./echo.js";

const LEVELS = { trace: TRACE, debug: DEBUG, log: INFO, info: INFO, warn: WARNING, error: ERROR };

export interface CaptureConsoleOptions {
  /** `console` by default. */
  logger?: Logger | string;
  /** False stops the original call, so that only handlers print it, redacted. */
  passthrough?: boolean;
}

/** Drops each `%c` and the CSS that goes with it. A function stays a value, not a lazy message. */
function asLogArguments([first, ...rest]: unknown[]): unknown[] {
  if (typeof first !== "string") return ["", first, ...rest];
  let at = 0;
  const message = first.replace(/%[%csdifoO]/g, (placeholder) => {
    if (placeholder === "%c" && rest.splice(at, 1).length) return "";
    if (placeholder !== "%%") at++;
    return placeholder;
  });
  return [message, ...rest];
}

/** Turns `console` calls into records. Returns a function that undoes it. */
export function captureConsole(options: CaptureConsoleOptions = {}): () => void {
  checkOptions("captureConsole", options, "logger passthrough");
  const { logger = "console", passthrough = true } = options;
  return installOnce("captureConsole", () => {
    let isOn = true;
    const undos = (Object.keys(LEVELS) as (keyof typeof LEVELS)[]).map((method) => {
      const original = console[method];
      const patched = (...values: unknown[]): void => {
        // What a handler prints while it handles a record is output, not a new record.
        const isCaptured = isOn && !state.printing && !state.depth && values.length > 0;
        if (isCaptured) {
          logCaptured(logger, {
            level: LEVELS[method],
            values: asLogArguments(values),
            echoed: passthrough,
          });
          if (!passthrough) return;
        }
        // Node's `console.trace` calls `console.error`.
        const before = state.printing;
        state.printing = true;
        try {
          original.apply(console, values);
        } finally {
          state.printing = before;
        }
      };
      console[method] = patched;
      // Under a later patch by someone else, ours stays in place and passes everything on.
      return () => {
        if (console[method] === patched) console[method] = original;
      };
    });
    return () => {
      isOn = false;
      undos.forEach((undo) => undo());
    };
  });
}
