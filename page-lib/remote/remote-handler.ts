import type { LogRecord } from "../../shared/record.js";
import { Handler, type HandlerOptions, reportHandler } from "../core/handler.js";
import { connect, utf8Length } from "./connection.js";
import { Alibi, SUSPECT, suspicionOf } from "./echoes.js";
import { type DeliveryOptions, readLimits } from "./options.js";
import { PageLife } from "./page-life.js";
import { Shipper } from "./shipper.js";
import type { Dialect } from "./verdict.js";

export abstract class RemoteHandler extends Handler {
  readonly #shipper: Shipper;
  readonly #alibi = new Alibi(() => this.#shipper.acquit());
  /** Made at the first record, so that an unused handler listens to nothing. */
  #life: PageLife | undefined;

  /** @internal */
  constructor(options: HandlerOptions & DeliveryOptions, dialect: Dialect) {
    super(options);
    // `close` flushes by itself, and a dead collector should be waited for once, not twice.
    this.flushOnClose = false;
    const limits = readLimits(options);
    const report = (problem: string): void => reportHandler(this, problem);
    this.#shipper = new Shipper(limits, connect(options, limits.timeoutMs, dialect, report));
  }

  /** Records that were given up on: for a full queue, a refusal, or too many failures. */
  get dropped(): number {
    return this.#shipper.dropped;
  }

  /** @internal `framing` is the most that a request needs around the text. */
  protected send({ name, level }: LogRecord, text: string, framing: string): void {
    const bytes = utf8Length(text) + utf8Length(framing);
    const suspicion = suspicionOf(text);
    if (suspicion >= SUSPECT) this.#alibi.check(text);
    this.#life ??= new PageLife(this.#shipper);
    this.#life.add({ text, group: name, level, bytes, suspicion });
  }

  override flush(): Promise<void> {
    return new Promise((resolve) => this.#shipper.flush(resolve));
  }

  override async close(): Promise<void> {
    await this.flush();
    this.#shipper.abandon("the handler was closed before they were sent");
    this.#life?.stop();
    this.#life = undefined;
  }
}
