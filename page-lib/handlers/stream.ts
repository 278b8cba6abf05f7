import type { LogRecord } from "../../shared/record.js";
import {
  Handler,
  type HandlerOptions,
  reportUnknownOptions,
  reportHandler,
} from "../core/handler.js";
import { defaultFormatter } from "../formatters/default.js";

/** Writes that may wait for a slow stream before further records are refused. */
const MAX_WAITING = 10_000;

interface Writer {
  write(text: string): unknown;
  releaseLock(): void;
}

/** The last is a `WritableStream`, spelt out so that the types need no DOM. */
export type StreamTarget =
  | ((text: string, record: LogRecord) => unknown)
  | { write(text: string): unknown }
  | { getWriter(): Writer };

export interface StreamHandlerOptions extends HandlerOptions {
  /** Ends each record: a newline for a stream, nothing for a callback. */
  terminator?: string;
}

/** Gives formatted records to a callback, a `WritableStream`, or anything with `write`. */
export class StreamHandler extends Handler {
  readonly #write: (text: string, record: LogRecord) => unknown;
  readonly #writer: Writer | undefined;
  readonly #terminator: string;
  readonly #default = defaultFormatter();
  readonly #waiting = new Set<Promise<unknown>>();

  constructor(target: StreamTarget, options: StreamHandlerOptions = {}) {
    super({ name: "StreamHandler", ...options });
    reportUnknownOptions(this, StreamHandler, options, "terminator");
    this.#terminator = options.terminator ?? (typeof target === "function" ? "" : "\n");
    if (typeof target === "function") {
      this.#write = target;
      return;
    }
    const sink = target && "getWriter" in target ? (this.#writer = target.getWriter()) : target;
    if (typeof sink?.write !== "function") {
      throw new TypeError(
        "StreamHandler needs a function, a WritableStream or an object with write().",
      );
    }
    this.#write = (text) => sink.write(text);
  }

  emit(record: LogRecord): void {
    if (this.#waiting.size >= MAX_WAITING) throw new Error("the stream is not keeping up");
    const text = (this.formatter ?? this.#default).format(record) + this.#terminator;
    const result = this.#write(text, record);
    if (!(result instanceof Promise)) return;
    const settled: Promise<unknown> = result
      .catch((error: unknown) => reportHandler(this, error))
      .then(() => this.#waiting.delete(settled));
    this.#waiting.add(settled);
  }

  override async flush(): Promise<void> {
    await Promise.all(this.#waiting);
  }

  /** Leaves the stream open: it is its owner's to close. */
  override async close(): Promise<void> {
    await this.flush();
    this.#writer?.releaseLock();
  }
}
