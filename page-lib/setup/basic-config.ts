import { type Level, parseLevel } from "../../shared/levels.js";
import {
  checkFormatter,
  checkHandler,
  type Handler,
  type RecordFormatter,
} from "../core/handler.js";
import { closeHandler, installOnce, retireHandler } from "../core/lifecycle.js";
import { getLogger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import { defaultFormatter } from "../formatters/default.js";
import { Formatter, type FormatterOptions } from "../formatters/formatter.js";
import { ConsoleHandler } from "../handlers/console.js";
import { StreamHandler, type StreamTarget } from "../handlers/stream.js";

export interface BasicConfigOptions extends Omit<FormatterOptions, "defaults" | "validate"> {
  /** The root's level. */
  level?: Level;
  /** The default is one `ConsoleHandler`, unless the root has one. */
  handlers?: readonly Handler[];
  /** In place of `handlers`, where one `StreamHandler` writes. */
  stream?: StreamTarget;
  /** Removes the root's other handlers too. */
  force?: boolean;
  /** For the handlers that have none. `format` and the options beside it make a `Formatter`. */
  formatter?: RecordFormatter;
}

const PYTHON_LINE = "%(levelname)s:%(name)s:%(message)s";

let installed: readonly Handler[] = [];
let kept: readonly Handler[] = [];

/** By name too, since `configure` or another copy of the library may have made it. */
const isConsole = (handler: Handler): boolean =>
  handler instanceof ConsoleHandler || /\bConsoleHandler\)?$/.test(handler.name);

function formatterFor(options: FormatterOptions, hasStream: boolean): RecordFormatter | undefined {
  if (options.format !== undefined) return new Formatter(options);
  const isAsked = hasStream || Object.values(options).some((option) => option !== undefined);
  if (!isAsked) return undefined;
  // Made only to check the options.
  new Formatter(options);
  return defaultFormatter(PYTHON_LINE);
}

/** Sets up the root logger, replacing the handlers that an earlier call installed. */
export function basicConfig(options: BasicConfigOptions = {}): void {
  if ("filename" in Object(options) || "filemode" in Object(options)) {
    throw new TypeError(
      "basicConfig has no filename: a page's files are in the browser's own storage. " +
        'Import FileHandler from "logtree/files", and pass handlers: [new FileHandler({ filename })].',
    );
  }
  checkOptions(
    "basicConfig",
    options,
    "level handlers stream force formatter format style datefmt utc",
  );
  const { level, handlers: asked, stream, force, formatter: given, ...formatOptions } = options;
  if (asked && stream) throw new TypeError("basicConfig takes handlers or a stream, not both.");
  const value = level === undefined ? undefined : parseLevel(level, state.levels);
  const formatter = given ?? formatterFor(formatOptions, !!stream);
  checkFormatter(formatter);
  asked?.forEach(checkHandler);

  const root = getLogger();
  const others = root.handlers.filter((handler) => !installed.includes(handler));
  const consoles = asked || stream || force ? [] : others.filter(isConsole);
  const handlers =
    asked ?? (stream ? [new StreamHandler(stream)] : consoles.length ? [] : [new ConsoleHandler()]);
  if (value !== undefined) root.setLevel(value);
  kept = handlers;
  installOnce("basicConfig", () => {
    const borrowed = consoles.filter((handler) => !handler.formatter);
    for (const handler of [...handlers, ...borrowed]) handler.formatter ??= formatter;
    for (const handler of (installed = handlers)) root.addHandler(handler);
    return () => {
      installed = [];
      for (const handler of borrowed)
        if (handler.formatter === formatter) handler.formatter = undefined;
      for (const handler of root.handlers.filter((own) => handlers.includes(own))) {
        root.removeHandler(handler);
        if (!kept.includes(handler)) closeHandler(handler);
      }
    };
  });
  kept = [];
  for (const handler of force ? others.filter((other) => !handlers.includes(other)) : []) {
    root.removeHandler(handler);
    retireHandler(handler);
  }
}
