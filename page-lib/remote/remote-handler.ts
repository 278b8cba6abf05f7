import type { LogRecord } from "../../shared/record.js";
import { Handler, type HandlerOptions, reportHandler } from "../core/handler.js";
import { type DeliveryOptions, type Dialect, Shipper } from "./shipper.js";

export abstract class RemoteHandler extends Handler {
  readonly #shipper: Shipper;

  /** @internal */
  constructor(options: HandlerOptions & DeliveryOptions, dialect: Dialect) {
    super(options);
    // `close` flushes by itself, and a dead collector should be waited for once, not twice.
    this.flushOnClose = false;
    this.#shipper = new Shipper(options, dialect, (problem) => reportHandler(this, problem));
  }

  /** Records that were given up on: for a full queue, a refusal, or too many failures. */
  get dropped(): number {
    return this.#shipper.dropped;
  }

  /** @internal */
  protected send(record: LogRecord, text: string): void {
    this.#shipper.add({ text, group: record.name });
  }

  override flush(): Promise<void> {
    return this.#shipper.flush();
  }

  override async close(): Promise<void> {
    await this.flush();
    this.#shipper.close();
  }
}
