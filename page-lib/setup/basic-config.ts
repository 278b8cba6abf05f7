import { type Level, parseLevel } from "../../shared/levels.js";
import { Formatter, type FormatterOptions } from "../formatters/formatter.js";
import { ConsoleHandler } from "../handlers/console.js";
import { checkHandler, type Handler, type RecordFormatter } from "../core/handler.js";
import { closeHandler, installOnce } from "../core/lifecycle.js";
import { getLogger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";

export interface BasicConfigOptions extends Omit<FormatterOptions, "defaults"> {
  /** The root's level. */
  level?: Level;
  /** The default is one `ConsoleHandler`. */
  handlers?: readonly Handler[];
  /** For the handlers that have none. `format` and the options beside it make a `Formatter`. */
  formatter?: RecordFormatter;
}

let kept: readonly Handler[] = [];

/** Sets up the root logger, replacing what an earlier call installed. */
export function basicConfig(options: BasicConfigOptions = {}): void {
  checkOptions("basicConfig", options, "level handlers formatter format style datefmt utc");
  const { level, handlers = [new ConsoleHandler()], formatter: given, ...formatOptions } = options;
  const value = level === undefined ? undefined : parseLevel(level, state.levels);
  const isFormatted = Object.values(formatOptions).some((option) => option !== undefined);
  const formatter = given ?? (isFormatted ? new Formatter(formatOptions) : undefined);
  handlers.forEach(checkHandler);

  const root = getLogger();
  kept = handlers;
  installOnce("basicConfig", () => {
    const levelBefore = root.level;
    if (value !== undefined) root.setLevel(value);
    for (const handler of handlers) {
      handler.formatter ??= formatter;
      root.addHandler(handler);
    }
    return () => {
      if (root.level === value) root.setLevel(levelBefore);
      for (const handler of root.handlers.filter((own) => handlers.includes(own))) {
        root.removeHandler(handler);
        if (!kept.includes(handler)) closeHandler(handler);
      }
    };
  });
  kept = [];
}
