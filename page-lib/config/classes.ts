// What a `class` can name: our own, and Python's where there is an equivalent.
import type { Bag } from "../../shared/values.js";
import type { Handler } from "../core/handler.js";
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
import { DELIVERY_OPTIONS } from "../remote/options.js";
import { OtlpHandler } from "../remote/otlp.js";
import type { Filter } from "../types/filter.js";
import type { RecordFormatter } from "../types/handler.js";
import { readDeliveryOptions } from "./delivery-options.js";
import {
  FILE_OPTIONS,
  fileHandler,
  rotatingFileHandler,
  timedFileHandler,
} from "./file-handlers.js";
import { fold } from "./reader.js";
import { isStandardStream } from "./references.js";

export interface KnownClass<T> {
  /** The names of its options, apart by spaces. Its constructor checks their values. */
  options: string;
  /** Those that an INI file's `args` give, in order. */
  positional?: string;
  make: (options: never) => T;
}

export type Classes<T> = Record<string, KnownClass<T>>;

/** `myapp.privacy.Filter` is the app's own class, and ours of that name must not stand in for it. */
const KNOWN_MODULE = /^(?:(?:logging\.)?handlers\.|logging\.|logtree\.|pythonjsonlogger\.\w+\.)/i;

export function findClass<T>(name: string, classes: Classes<T>): KnownClass<T> | undefined {
  const wanted = fold(name.replace(KNOWN_MODULE, ""));
  return Object.entries(classes).find(([each]) => fold(each) === wanted)?.[1];
}

function httpHandler({ host, secure, method = "POST", ...options }: Bag): Handler {
  if (String(method).toUpperCase() !== "POST") throw new Error("records are always sent by POST");
  const url = host
    ? `http${secure ? "s" : ""}://${String(host)}${String(options.url ?? "")}`
    : options.url;
  return new HttpHandler({ ...readDeliveryOptions(options), url: url as string });
}

function streamHandler({ stream, ...options }: Bag): Handler {
  const isStandard = stream === undefined || isStandardStream(stream);
  if (!isStandard && typeof stream === "string") throw new Error(`no stream "${stream}"`);
  return isStandard ? new ConsoleHandler() : new StreamHandler(stream as never, options);
}

function formatter({ fmt, format = fmt, converter, ...options }: Bag): RecordFormatter {
  if (converter !== undefined && converter !== "ext://time.gmtime")
    throw new Error("the only converter is ext://time.gmtime");
  // To Python, an empty format is none.
  return new Formatter({ format: (format || undefined) as string, utc: !!converter, ...options });
}

const fileClass: KnownClass<Handler> = {
  options: FILE_OPTIONS,
  positional: "filename mode encoding delay errors",
  make: fileHandler,
};

export const HANDLERS: Classes<Handler> = {
  ConsoleHandler: { options: "colors", make: (options) => new ConsoleHandler(options) },
  StreamHandler: { options: "stream terminator", positional: "stream", make: streamHandler },
  NullHandler: { options: "", positional: "level", make: () => new NullHandler() },
  MemoryHandler: {
    options: "target capacity flushLevel flushOnClose",
    positional: "capacity flushLevel target flushOnClose",
    make: (options) => new MemoryHandler(options),
  },
  FileHandler: fileClass,
  WatchedFileHandler: fileClass,
  RotatingFileHandler: {
    options: FILE_OPTIONS,
    positional: "filename mode maxBytes backupCount encoding delay errors",
    make: rotatingFileHandler,
  },
  TimedRotatingFileHandler: {
    options: `${FILE_OPTIONS} when interval utc atTime`,
    positional: "filename when interval backupCount encoding delay utc atTime errors",
    make: timedFileHandler,
  },
  HttpHandler: {
    options: `${DELIVERY_OPTIONS} host secure method`,
    positional: "host url method secure",
    make: httpHandler,
  },
  OtlpHandler: {
    options: `${DELIVERY_OPTIONS} resource traceContext`,
    positional: "url",
    make: (options) => new OtlpHandler(readDeliveryOptions(options) as never),
  },
};

export const FORMATTERS: Classes<RecordFormatter> = {
  Formatter: {
    options: "format fmt style datefmt utc converter defaults validate",
    make: formatter,
  },
  // python-json-logger's takes a format to choose fields; ours writes them all.
  JsonFormatter: {
    options: "location format fmt datefmt style",
    make: (options) => new JsonFormatter(options),
  },
  ClefFormatter: { options: "", make: () => new ClefFormatter() },
};

const nameClass: KnownClass<Filter> = {
  options: "name",
  make: ({ name = "" }: Bag) => nameFilter(String(name)),
};

export const FILTERS: Classes<Filter> = {
  Filter: nameClass,
  nameFilter: nameClass,
  levelFilter: { options: "min max", make: levelFilter },
  tagFilter: { options: "include exclude", make: tagFilter },
  contentFilter: { options: "include exclude", make: contentFilter },
  rateLimitFilter: { options: "limit intervalMs key", make: rateLimitFilter },
  repeatFilter: { options: "windowMs", make: repeatFilter },
  redactionFilter: {
    options: "keys allow paths patterns functions personalData limits",
    make: redactionFilter,
  },
};
