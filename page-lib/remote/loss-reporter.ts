// The `reportLosses` option. Counts wait here and not in the queue, where they could themselves be
// dropped, and they travel in a request of their own, which no bad record can spoil.
import type { LogRecord } from "../../shared/record.js";
import { makeRecord } from "../core/make-record.js";
import { type Alarm, Backoff, type Timing } from "./backoff.js";
import type { Urgency } from "./connection.js";
import {
  countOfRecords,
  LOSS_REASONS,
  type Losses,
  lossesIn,
  type LossReason,
  sumOfLosses,
} from "./losses.js";
import type { Limits } from "./options.js";
import type { Verdict } from "./verdict.js";

/** After this many failures in a row, the counts wait until the collector accepts something. */
const MAX_FAILURES = 10;

export interface ReporterEnvironment extends Timing {
  /** False while offline, and while the handler's own records are waiting out a failure. */
  maySend(): boolean;
  send(records: LogRecord[], urgency: Urgency, settle: (verdict: Verdict) => void): void;
  onChange(): void;
}

function toRecord([lossReason, lostRecords]: [LossReason, number]): LogRecord {
  return makeRecord({
    name: "logtree.losses",
    level: "warning",
    message: `Lost ${countOfRecords(lostRecords)}: ${LOSS_REASONS[lossReason]}`,
    extra: { lostRecords, lossReason },
  });
}

export class LossReporter {
  readonly #environment: ReporterEnvironment;
  readonly #gatherMs: number;
  readonly #gathered: Alarm;
  readonly #backoff: Backoff;
  #waiting: Losses = {};
  #sending: { losses: Losses; done: Promise<void> } | undefined;
  #failures = 0;

  constructor({ flushIntervalMs, retryDelayMs }: Limits, environment: ReporterEnvironment) {
    this.#environment = environment;
    this.#gatherMs = flushIntervalMs;
    this.#gathered = environment.alarm(() => this.#sendIfDue());
    this.#backoff = new Backoff(retryDelayMs, environment, () => this.#sendIfDue());
  }

  /** What the collector has not acknowledged. */
  get untold(): Losses {
    return sumOfLosses(this.#waiting, this.#sending?.losses);
  }

  add(losses: Losses): void {
    this.#waiting = sumOfLosses(this.#waiting, losses);
    this.#environment.onChange();
    this.wake();
  }

  /** Sends what waits soon, as when the collector or the network is back. */
  wake(): void {
    if (!lossesIn(this.#waiting).length) return;
    this.#failures = Math.min(this.#failures, MAX_FAILURES - 1);
    this.#gathered.start(this.#gatherMs);
  }

  /** Makes one attempt now, unless the collector has asked for a wait. */
  async flush(urgency: Urgency = "ordinary"): Promise<void> {
    if (this.#sending) await this.#sending.done;
    if (this.#backoff.state !== "told") this.#send(urgency);
    await this.#sending?.done;
  }

  /** Gives up the counts that are not in a request, for a later page to report. */
  takeWaiting(): Losses {
    const waiting = this.#waiting;
    this.#waiting = {};
    this.#gathered.stop();
    this.#backoff.clear();
    return waiting;
  }

  /** Gives up all counts, since the journal has them. */
  forget(): void {
    this.takeWaiting();
    if (this.#sending) this.#sending.losses = {};
  }

  /** Sends what waits from a page that is being left, beside any request that is under way. */
  part(): void {
    const losses = this.takeWaiting();
    const records = lossesIn(losses).map(toRecord);
    if (!records.length) return;
    this.#environment.send(records, "parting", ({ kind }) => kind === "taken" || this.add(losses));
  }

  #sendIfDue(): void {
    if (this.#backoff.state === "clear" && this.#failures < MAX_FAILURES) this.#send("ordinary");
  }

  #send(urgency: Urgency): void {
    if (this.#sending || !lossesIn(this.#waiting).length || !this.#environment.maySend()) return;
    const sending = { losses: this.takeWaiting(), done: Promise.resolve() };
    this.#sending = sending;
    sending.done = new Promise((resolve) => {
      this.#environment.send(lossesIn(sending.losses).map(toRecord), urgency, (verdict) => {
        this.#sending = undefined;
        this.#settle(sending.losses, verdict);
        resolve();
      });
    });
  }

  #settle(losses: Losses, verdict: Verdict): void {
    if (verdict.kind === "taken") {
      this.#failures = 0;
      this.#environment.onChange();
      return this.wake();
    }
    this.#waiting = sumOfLosses(this.#waiting, losses);
    this.#backoff.begin(++this.#failures, verdict.kind === "failed" ? verdict.retryAfterMs : 0);
  }
}
