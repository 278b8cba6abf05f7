import type { LogRecord } from "../../shared/record.js";
import { reportHandler } from "../core/deliver.js";
import { Handler, type HandlerOptions } from "../core/handler.js";
import { reportOnce } from "../core/report.js";
import { Delivery } from "./delivery.js";
import { suspicionOf } from "./echoes.js";
import type { DeliveryOptions } from "./options.js";
import { type Parcel, utf8Length } from "./queue.js";
import type { Dialect } from "./verdict.js";

export interface Encoded {
  text: string;
  /** The most that a request needs around the text. */
  framing: string;
}

export abstract class RemoteHandler extends Handler {
  readonly #delivery: Delivery;
  /** `reportOnce` takes an object for each thing that it reports once. */
  readonly #topics: Record<string, object> = {};

  /** @internal */
  constructor(options: HandlerOptions & DeliveryOptions, dialect: Dialect) {
    super(options);
    // `close` flushes by itself, and a dead collector should be waited for once, not twice.
    this.flushOnClose = false;
    this.#delivery = new Delivery(options, dialect, {
      toParcel: (record) => this.#toParcel(record),
      reportDrop: (problem) => reportHandler(this, problem),
      report: (topic, problem) =>
        reportOnce((this.#topics[topic] ??= {}), `handler ${this.name}`, problem),
    });
  }

  /** Records that were given up on: for a full queue, a refusal, or too many failures. */
  get dropped(): number {
    return this.#delivery.dropped;
  }

  /** @internal */
  protected abstract encode(record: LogRecord): Encoded;

  /** @internal */
  protected send(record: LogRecord): void {
    this.#delivery.add(this.#toParcel(record));
  }

  override flush(): Promise<void> {
    return this.#delivery.flush();
  }

  override close(): Promise<void> {
    return this.#delivery.close();
  }

  #toParcel(record: LogRecord): Parcel {
    const { text, framing } = this.encode(record);
    const bytes = utf8Length(text) + utf8Length(framing);
    return { text, group: record.name, level: record.level, bytes, suspicion: suspicionOf(text) };
  }
}
