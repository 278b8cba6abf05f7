import type { LogRecord } from "../../shared/record.js";
import {
  Handler,
  HANDLER_OPTIONS,
  type HandlerOptions,
  type RecordFormatter,
  reportHandler,
} from "../core/handler.js";
import { checkCount, checkOptions } from "../core/options.js";
import { defaultFormatter } from "../formatters/default.js";
import { JsonFormatter } from "../formatters/json.js";
import { append, type Cursor, type Layout, type Line } from "./append.js";
import { compileFileName } from "./file-name.js";
import { htmlHeader, htmlLine } from "./html.js";
import { offerFilesToPanel } from "./service.js";

const MAX_WAITING_BYTES = 32 * 1024 * 1024;
const MAX_CURSORS = 1000;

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
  /** Rotates after this many milliseconds, or at local midnight. */
  rotateEvery?: number | "midnight";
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

/** Writes to files in the origin private file system, which outlive the page. */
export class FileHandler extends Handler {
  /** Records that could not be written. */
  dropped = 0;
  readonly #nameOf: (record: LogRecord) => string;
  readonly #layoutOf: (name: string) => Layout;
  readonly #default: RecordFormatter;
  readonly #isHtml: boolean;
  readonly #overwrites: boolean;
  readonly #encoder = new TextEncoder();
  readonly #cursors = new Map<string, Cursor>();
  #waiting = new Map<string, Line[]>();
  #waitingBytes = 0;
  #written: Promise<void> = Promise.resolve();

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
    if (rotateEvery !== Infinity && rotateEvery !== "midnight")
      checkCount("rotateEvery", rotateEvery);
    this.#default = format === "jsonl" ? new JsonFormatter() : defaultFormatter();
    this.#isHtml = format === "html";
    this.#overwrites = mode === "overwrite";
    this.#layoutOf = (name) => ({
      maxBytes,
      backupCount,
      header: () =>
        this.#encoder.encode(this.#isHtml ? htmlHeader(name, header) : header ? `${header}\n` : ""),
      endOfPeriod: (started) =>
        rotateEvery === "midnight"
          ? new Date(started).setHours(24, 0, 0, 0)
          : started + rotateEvery,
    });
    offerFilesToPanel();
  }

  emit(record: LogRecord): void {
    if (this.#waitingBytes > MAX_WAITING_BYTES) {
      this.dropped++;
      throw new Error("records come faster than they can be written");
    }
    const name = this.#nameOf(record);
    const text = (this.formatter ?? this.#default).format(record);
    const bytes = this.#encoder.encode(`${this.#isHtml ? htmlLine(text, record.level) : text}\n`);
    // No timer: a write starts at once, and what arrives meanwhile makes up the next one. That
    // keeps small what a closing tab can lose.
    if (!this.#waiting.size) this.#written = this.#written.then(() => this.#writeWaiting());
    const lines = this.#waiting.get(name) ?? [];
    this.#waiting.set(name, lines);
    lines.push({ bytes, time: record.time });
    this.#waitingBytes += bytes.length;
  }

  async #writeWaiting(): Promise<void> {
    const files = this.#waiting;
    this.#waiting = new Map();
    this.#waitingBytes = 0;
    // Forgetting a cursor only costs a listing, but it would make `overwrite` strike twice.
    if (this.#cursors.size > MAX_CURSORS && !this.#overwrites) this.#cursors.clear();
    for (const [name, lines] of files) {
      const cursor = this.#cursors.get(name) ?? { offset: 0, overwrite: this.#overwrites };
      this.#cursors.set(name, cursor);
      try {
        await append(name, lines, this.#layoutOf(name), cursor);
      } catch (error) {
        this.dropped += lines.length;
        reportHandler(this, error);
      }
    }
  }

  override flush(): Promise<void> {
    return this.#written;
  }

  override close(): Promise<void> {
    return this.flush();
  }
}
