// What a `class` can name: our own, and Python's where there is an equivalent.
import type { Bag } from "../../shared/values.js";
import type { Filter } from "../core/filter.js";
import type { Handler, RecordFormatter } from "../core/handler.js";
import { FileHandler, type FileHandlerOptions } from "../files/handler.js";
import { rateLimitFilter } from "../filters/rate-limit.js";
import { repeatFilter } from "../filters/repeat.js";
import { contentFilter, levelFilter, nameFilter, tagFilter } from "../filters/select.js";
import { ClefFormatter } from "../formatters/clef.js";
import { Formatter } from "../formatters/formatter.js";
import { JsonFormatter } from "../formatters/json.js";
import { ConsoleHandler } from "../handlers/console.js";
import { MemoryHandler } from "../handlers/memory.js";
import { NullHandler } from "../handlers/null.js";
import { StreamHandler } from "../handlers/stream.js";
import { redactionFilter } from "../redaction/filter.js";
import { HttpHandler } from "../remote/http.js";
import { OtlpHandler } from "../remote/otlp.js";
import { DELIVERY_OPTIONS } from "../remote/options.js";

/** The options that a class takes, and how to make it. Constructors check the values. */
export type Classes<T> = Record<string, [options: string, make: (options: never) => T]>;

const FILE_OPTIONS =
  "filename mode format header maxBytes rotateEvery backupCount encoding delay errors";
const UNIT_MS: Record<string, number> = { s: 1e3, m: 6e4, h: 36e5, d: 864e5 };
const MODES: Record<string, string> = { a: "append", w: "overwrite" };

function fileHandler({ encoding, delay, errors, mode = "a", ...options }: Bag): Handler {
  if (encoding !== undefined && !/^utf-?8$/i.test(String(encoding)))
    throw new Error("log files are always UTF-8");
  const word = String(mode).toLowerCase();
  // As in Python, a size of 0 means no limit.
  const maxBytes = options.maxBytes || undefined;
  return new FileHandler({ ...options, maxBytes, mode: MODES[word] ?? word } as FileHandlerOptions);
}

function timedFileHandler({ when = "h", interval = 1, backupCount, ...options }: Bag): Handler {
  const word = String(when).toLowerCase();
  const unit = UNIT_MS[word];
  if (!unit && word !== "midnight")
    throw new Error(`when must be S, M, H, D or midnight, not "${String(when)}"`);
  const rotateEvery = unit ? unit * Number(interval) : word;
  return fileHandler({ ...options, rotateEvery, backupCount: backupCount || Infinity });
}

function httpHandler({ host, secure, method = "POST", ...options }: Bag): Handler {
  if (String(method).toUpperCase() !== "POST") throw new Error("records are always sent by POST");
  const url = host
    ? `http${secure ? "s" : ""}://${String(host)}${String(options.url ?? "")}`
    : options.url;
  return new HttpHandler({ ...options, url: url as string });
}

function streamHandler({ stream, ...options }: Bag): Handler {
  const isStandard = stream === undefined || /^ext:\/\/sys\.std(out|err)$/i.test(String(stream));
  if (!isStandard && typeof stream === "string") throw new Error(`no stream "${stream}"`);
  return isStandard ? new ConsoleHandler() : new StreamHandler(stream as never, options);
}

export const HANDLERS: Classes<Handler> = {
  ConsoleHandler: ["colors", (options) => new ConsoleHandler(options)],
  StreamHandler: ["stream terminator", streamHandler],
  NullHandler: ["", () => new NullHandler()],
  MemoryHandler: [
    "target capacity flushLevel flushOnClose",
    (options) => new MemoryHandler(options),
  ],
  FileHandler: [FILE_OPTIONS, fileHandler],
  WatchedFileHandler: [FILE_OPTIONS, fileHandler],
  // Python's does not rotate at all without backups.
  RotatingFileHandler: [
    FILE_OPTIONS,
    (options: Bag) =>
      fileHandler(options.backupCount === 0 ? { ...options, maxBytes: 0 } : options),
  ],
  TimedRotatingFileHandler: [`${FILE_OPTIONS} when interval`, timedFileHandler],
  HttpHandler: [`${DELIVERY_OPTIONS} host secure method`, httpHandler],
  OtlpHandler: [`${DELIVERY_OPTIONS} resource traceContext`, (options) => new OtlpHandler(options)],
};

export const FORMATTERS: Classes<RecordFormatter> = {
  Formatter: [
    "format fmt style datefmt utc defaults validate",
    ({ fmt, validate, ...options }: Bag) => new Formatter({ format: fmt as string, ...options }),
  ],
  // python-json-logger's takes a format to choose fields; ours writes them all.
  JsonFormatter: ["location format fmt datefmt style", (options) => new JsonFormatter(options)],
  ClefFormatter: ["", () => new ClefFormatter()],
};

export const FILTERS: Classes<Filter> = {
  Filter: ["name", ({ name = "" }: Bag) => nameFilter(String(name))],
  nameFilter: ["name", ({ name = "" }: Bag) => nameFilter(String(name))],
  levelFilter: ["min max", levelFilter],
  tagFilter: ["include exclude", tagFilter],
  contentFilter: ["include exclude", contentFilter],
  rateLimitFilter: ["limit intervalMs key", rateLimitFilter],
  repeatFilter: ["windowMs", repeatFilter],
  redactionFilter: ["keys allow paths patterns functions personalData limits", redactionFilter],
};
