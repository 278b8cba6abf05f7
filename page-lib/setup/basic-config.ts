import { type Level, parseLevel } from "../../shared/levels.js";
import { getLogger } from "../core/get-logger.js";
import { checkFormatter, checkHandler, type Handler } from "../core/handler.js";
import { retireHandler } from "../core/lifecycle.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import { defaultFormatter } from "../formatters/default.js";
import { Formatter, type FormatterOptions } from "../formatters/formatter.js";
import { ConsoleHandler } from "../handlers/console.js";
import { StreamHandler, type StreamTarget } from "../handlers/stream.js";
import type { RecordFormatter } from "../types/handler.js";
import {
  checkId,
  install,
  isAddedByOther,
  newInstallation,
  releaseHandler,
} from "./installation.js";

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
  /** Names one of several set-ups on a page. A call replaces only the last one with its id. */
  id?: string;
}

const PYTHON_LINE = "%(levelname)s:%(name)s:%(message)s";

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

/** Sets up the root logger, replacing the handlers that an earlier call with the same `id` installed. */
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
    "level handlers stream force formatter format style datefmt utc id",
  );
  const { level, handlers: asked, stream, force, formatter: given, id, ...formatOptions } = options;
  checkId("basicConfig", id);
  if (asked && stream) throw new TypeError("basicConfig takes handlers or a stream, not both.");
  const value = level === undefined ? undefined : parseLevel(level, state.levels);
  const formatter = given ?? formatterFor(formatOptions, !!stream);
  checkFormatter(formatter);
  asked?.forEach(checkHandler);

  const root = getLogger();
  if (value !== undefined) root.setLevel(value);
  const own = newInstallation(id);
  own.handlers = asked ? [...asked] : stream ? [new StreamHandler(stream)] : [];
  install("basicConfig", own, () => {
    // A second console would print every record twice, so one that the root has serves instead.
    const consoles = asked || stream || force ? [] : root.handlers.filter(isConsole);
    if (!asked && !stream && !consoles.length) own.handlers = [new ConsoleHandler()];
    const borrowed = id === undefined ? consoles.filter((handler) => !handler.formatter) : [];
    for (const handler of [...own.handlers, ...borrowed]) handler.formatter ??= formatter;
    for (const handler of own.handlers) root.addHandler(handler);
    own.added.set(root.name, [...own.handlers]);
    return () => {
      for (const handler of borrowed)
        if (handler.formatter === formatter) handler.formatter = undefined;
      for (const handler of root.handlers) {
        if (!own.handlers.includes(handler) || isAddedByOther(own, root, handler)) continue;
        root.removeHandler(handler);
        releaseHandler(own, handler);
      }
    };
  });
  for (const handler of force ? root.handlers : []) {
    if (own.handlers.includes(handler)) continue;
    root.removeHandler(handler);
    retireHandler(handler);
  }
}
