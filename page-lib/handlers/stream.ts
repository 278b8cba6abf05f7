import type { LogRecord } from "../../shared/record.js";
import { reportHandler } from "../core/deliver.js";
import { Handler, type HandlerOptions, reportUnknownOptions } from "../core/handler.js";
import { reportOnce } from "../core/report.js";
import { defaultFormatter } from "../formatters/default.js";
import { wellFormed } from "../formatters/well-formed.js";
import { nodeSupport, type Output } from "../host/node-support.js";
import { Quotes } from "./stream-quotes.js";
import { Writes } from "./stream-writes.js";

const LOOP = "writing a record logs another, in a loop";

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

/** Gives formatted records to a callback, a `WritableStream`, a Node stream, or anything with `write`. */
export class StreamHandler extends Handler {
  /** Records that were not written: for a stream that failed, fell behind, or logged in a loop. */
  dropped = 0;
  readonly #output: Output;
  readonly #quotes = new Quotes();
  readonly #writer: Writer | undefined;
  readonly #terminator: string;
  readonly #default = defaultFormatter();

  constructor(target: StreamTarget, options: StreamHandlerOptions = {}) {
    super({ name: "StreamHandler", ...options });
    reportUnknownOptions(this, StreamHandler, options, "terminator");
    this.#terminator = options.terminator ?? (typeof target === "function" ? "" : "\n");
    let write: (text: string, record: LogRecord) => unknown;
    if (typeof target === "function") write = target;
    else {
      const sink = target && "getWriter" in target ? (this.#writer = target.getWriter()) : target;
      if (typeof sink?.write !== "function") {
        throw new TypeError(
          "StreamHandler needs a function, a WritableStream or an object with write().",
        );
      }
      write = (text) => sink.write(text);
    }
    const onLoss = (count: number, why: unknown): void => this.#lose(count, why);
    const onExit = (count: number): void => this.#loseAtExit(count);
    this.#output =
      nodeSupport.outputTo?.(target, { onLoss, onExit }) ??
      new Writes({
        write,
        onFailure: (error) => onLoss(1, error ?? "a write failed"),
        onLoop: (count) => onLoss(count, LOOP),
        onExit,
      });
  }

  override format(record: LogRecord): string {
    return (this.formatter ?? this.#default).format(record);
  }

  emit(record: LogRecord): void {
    const text = wellFormed(this.format(record) + this.#terminator);
    if (this.#quotes.isLoop(record.message, text)) return this.#lose(1, LOOP);
    try {
      this.#output.add(text, record);
    } catch (error) {
      this.dropped++;
      throw error;
    }
  }

  override async flush(): Promise<void> {
    if (!(await this.#output.flush())) reportHandler(this, "the stream has stopped taking writes");
  }

  /** Leaves the stream open: it is its owner's to close. */
  override async close(): Promise<void> {
    // A flush comes before a close, and a stalled stream should be waited for once, not twice.
    if (!this.#output.isStalled) await this.flush();
    const discarded = this.#output.close();
    if (discarded) this.#lose(discarded, "the handler was closed before they were written");
    this.#writer?.releaseLock();
  }

  #lose(count: number, why: unknown): void {
    this.dropped += count;
    reportHandler(this, why);
  }

  /** Nobody will read `dropped` any more, so the number is printed, even after an earlier report. */
  #loseAtExit(count: number): void {
    this.dropped += count;
    const records = count === 1 ? "1 record" : `${count} records`;
    reportOnce({}, `the process exited before handler ${this.name} had written ${records}`);
  }
}
