import type { LogRecord } from "../../shared/record.js";
import { reportHandler } from "../core/deliver.js";
import { Handler, HANDLER_OPTIONS, type HandlerOptions } from "../core/handler.js";
import { checkCount, checkOptions } from "../core/options.js";
import { defaultFormatter } from "../formatters/default.js";
import { JsonFormatter } from "../formatters/json.js";
import type { RecordFormatter } from "../types/handler.js";
import type { Layout } from "./append.js";
import { compileFileName } from "./file-name.js";
import { htmlHeader, htmlLine } from "./html.js";
import { Overwritten } from "./overwritten.js";
import { type Author, enqueue, whenWritten } from "./queue.js";
import { offerFilesToPanel } from "./service.js";

export interface FileHandlerOptions extends HandlerOptions {
  /** A name, or a template such as `{logger}.log` or `user-{userId}.log`. */
  filename: string;
  /** `overwrite` replaces a file at this handler's first write to it. The default is `append`. */
  mode?: "append" | "overwrite";
  /** By default it follows the name: `.jsonl` and `.ndjson`, `.html`, or else text. */
  format?: "text" | "jsonl" | "html";
  /** The first line of each new file. */
  header?: string;
  /** Rotates before a file would grow past this. */
  maxBytes?: number;
  /** Rotates after this many milliseconds, at local midnight, or when a function of the file's start says. */
  rotateEvery?: number | "midnight" | ((started: number) => number);
  /** How many rotated files are kept. 5 by default; `Infinity` keeps all. */
  backupCount?: number;
}

function checkChoice(name: string, value: string, choices: string[]): void {
  if (!choices.includes(value)) {
    throw new TypeError(`${name} must be one of ${choices.join(", ")}, not "${String(value)}".`);
  }
}

function formatOf(filename: string): string {
  return /\.(jsonl|ndjson)$/i.test(filename)
    ? "jsonl"
    : /\.html?$/i.test(filename)
      ? "html"
      : "text";
}

function periodOf(rotateEvery: Required<FileHandlerOptions>["rotateEvery"]): Layout["endOfPeriod"] {
  if (typeof rotateEvery === "function") return rotateEvery;
  if (rotateEvery === "midnight") return (started) => new Date(started).setHours(24, 0, 0, 0);
  return (started) => started + rotateEvery;
}

/** Writes to files in the origin private file system, which outlive the page. */
export class FileHandler extends Handler {
  /** Records that could not be written. */
  dropped = 0;
  readonly #nameOf: (record: LogRecord) => string;
  readonly #layout: Layout;
  readonly #author: Author;
  readonly #default: RecordFormatter;
  readonly #isHtml: boolean;
  readonly #encoder = new TextEncoder();

  constructor(options: FileHandlerOptions) {
    checkOptions(
      "FileHandler",
      options,
      `filename mode format header maxBytes rotateEvery backupCount ${HANDLER_OPTIONS}`,
    );
    super({ name: `FileHandler ${options.filename}`, ...options });
    this.#nameOf = compileFileName(options.filename);
    const { mode = "append", format = formatOf(options.filename), header } = options;
    const { maxBytes = Infinity, rotateEvery = Infinity, backupCount = 5 } = options;
    checkChoice("mode", mode, ["append", "overwrite"]);
    checkChoice("format", format, ["text", "jsonl", "html"]);
    if (maxBytes !== Infinity) checkCount("maxBytes", maxBytes);
    if (backupCount !== Infinity) checkCount("backupCount", backupCount, 0);
    if (rotateEvery !== Infinity && rotateEvery !== "midnight" && typeof rotateEvery !== "function")
      checkCount("rotateEvery", rotateEvery);
    this.#default = format === "jsonl" ? new JsonFormatter() : defaultFormatter();
    this.#isHtml = format === "html";
    const overwritten = mode === "overwrite" ? new Overwritten(this) : undefined;
    this.#layout = {
      maxBytes,
      backupCount,
      header: (name) =>
        this.#encoder.encode(this.#isHtml ? htmlHeader(name, header) : header ? `${header}\n` : ""),
      endOfPeriod: periodOf(rotateEvery),
    };
    this.#author = {
      overwritten,
      lose: (count, error) => {
        this.dropped += count;
        reportHandler(this, error);
      },
    };
    offerFilesToPanel();
  }

  override format(record: LogRecord): string {
    return (this.formatter ?? this.#default).format(record);
  }

  emit(record: LogRecord): void {
    const name = this.#nameOf(record);
    const text = this.format(record);
    const bytes = this.#encoder.encode(`${this.#isHtml ? htmlLine(text, record.level) : text}\n`);
    const line = { bytes, time: record.time, layout: this.#layout, author: this.#author };
    if (enqueue(name, line)) return;
    this.dropped++;
    throw new Error("records come faster than they can be written");
  }

  override flush(): Promise<void> {
    return whenWritten();
  }

  override close(): Promise<void> {
    return this.flush();
  }
}
