// Joins the parts that deliver one handler's records, and decides what each does when the page is
// hidden or left, the process ends, or the handler is closed.
import type { LogRecord } from "../../shared/record.js";
import { random } from "../host/clock.js";
import { isOnline } from "../host/request.js";
import { Timer } from "../host/tasks.js";
import { soon, waitWhileMoving } from "../host/waits.js";
import type { Timing } from "./backoff.js";
import { Connection, type Report, type Urgency } from "./connection.js";
import { CoincidenceCheck, ECHO, SUSPECT } from "./echoes.js";
import { Handover } from "./handover.js";
import { registerSender, isParting, sendParting } from "./keepalive.js";
import { LossReporter } from "./loss-reporter.js";
import { countOfRecords, type Loss, type LossReason } from "./losses.js";
import { type DeliveryOptions, type Limits, readFlag, readLimits, readPersist } from "./options.js";
import { PageLife } from "./page-life.js";
import { ProcessLife } from "./process-life.js";
import { type Parcel, utf8Length } from "./queue.js";
import { Shipper } from "./shipper.js";
import type { Dialect, Verdict } from "./verdict.js";

/** Long enough to tell a page that is only hidden from one that is being left. */
const STILL_HERE_MS = 50;

const TIMING: Timing = { alarm: (fire, options) => new Timer(fire, options), random };

/** What a delivery needs of its handler. */
export interface Client {
  toParcel(record: LogRecord): Parcel;
  report: Report;
  reportDrop(problem: string): void;
}

interface Listening {
  life: PageLife;
  process: ProcessLife;
  stopParting(): void;
}

export class Delivery {
  readonly #client: Client;
  readonly #limits: Limits;
  readonly #connection: Connection;
  readonly #shipper: Shipper;
  readonly #losses: LossReporter | undefined;
  readonly #coincidence = new CoincidenceCheck(() => this.#shipper.clearSuspicion());
  readonly #stillHere = new Timer(() => this.#resume());
  readonly #handover: Handover;
  /** Whether an earlier page may have left something for this handler. */
  readonly #inherits: boolean;
  /** Set at the first need, so that an unused handler listens to nothing. */
  #listening: Listening | undefined;
  #isClosed = false;
  #isLeavingSoon = false;
  #hasFlushedLossesAtEnd = false;
  /** Of the last batch. A report of losses inherits it, or it could keep a loop of echoes going. */
  #suspicion = 0;

  constructor(options: DeliveryOptions, dialect: Dialect, client: Client) {
    this.#client = client;
    this.#limits = readLimits(options);
    const persist = readPersist(options);
    // A stored record is bounded by its age instead.
    if (persist && options.maxRetries === undefined) this.#limits.maxRetries = Infinity;
    this.#connection = new Connection(options, this.#limits.timeoutMs, dialect, client.report);
    this.#shipper = new Shipper(this.#limits, {
      ...TIMING,
      envelopeBytes: utf8Length(dialect.body([])),
      isOnline,
      send: (batch, isParting, settle) => this.#sendBatch(batch, isParting, settle),
      report: (problem, loss) => this.#noteLoss(problem, loss),
      forget: (parcels) => this.#handover.journal?.remove(parcels),
    });
    if (readFlag("reportLosses", options.reportLosses)) {
      this.#losses = new LossReporter(this.#limits, {
        ...TIMING,
        maySend: () => !this.#isClosed && isOnline() && !(this.#isFailing && this.#shipper.pending),
        send: (records, urgency, settle) => this.#sendLosses(records, urgency, settle),
        onChange: () => this.#handover.journal?.noteChange(),
      });
    }
    this.#handover = new Handover({
      url: this.#connection.url,
      dialect,
      persist,
      shipper: this.#shipper,
      losses: this.#losses,
      report: (problem) => client.report("storage", problem),
    });
    this.#inherits = !!(persist || this.#losses);
    // Not at once, since a configuration sets the formatter afterwards.
    if (this.#inherits) soon(() => this.#isClosed || this.#start());
  }

  get dropped(): number {
    return this.#shipper.dropped;
  }

  add(given: Parcel): void {
    const { life, process } = this.#start();
    // A wrapper of `fetch` is logging a parting request. Sending that too would spend the budget.
    if (isParting()) return soon(() => this.#shipper.add({ ...given, suspicion: ECHO }));
    if (given.suspicion >= SUSPECT) this.#coincidence.check(given.text);
    const parcel = this.#handover.journal?.add(given) ?? given;
    process.noteRecord();
    if (life.page === "here") return this.#shipper.add(parcel);
    // No timer fires any more, but the app's own listeners may still log.
    this.#shipper.enqueue(parcel);
    if (this.#isLeavingSoon || (parcel.suspicion >= ECHO && !this.#handover.journal?.isUsable))
      return;
    this.#isLeavingSoon = true;
    soon(() => {
      this.#isLeavingSoon = false;
      if (life.page !== "here") this.#onLeft(life);
    });
  }

  flush(): Promise<void> {
    const flushShipper = (): Promise<void> =>
      new Promise((resolve) => this.#shipper.flush(resolve));
    if (!this.#inherits) return flushShipper();
    if (!this.#isClosed) this.#start();
    const flushAll = async (): Promise<void> => {
      const own = flushShipper();
      await this.#handover.journal?.ready;
      await Promise.all([own, this.#handover.journal && flushShipper()]);
      await this.#losses?.flush();
      await this.#handover.journal?.written();
    };
    return waitWhileMoving([flushAll()], this.#limits.timeoutMs).then(() => {});
  }

  async close(): Promise<void> {
    await this.flush();
    this.#isClosed = true;
    this.#connection.recall();
    this.#handover.releaseRecords();
    this.#shipper.abandon("closed");
    this.#connection.trouble.noteIdle();
    this.#handover.close();
    this.#listening?.life.stop();
    this.#listening?.process.stop();
    this.#listening?.stopParting();
    this.#listening = undefined;
  }

  get #isFailing(): boolean {
    return !!this.#connection.trouble.failure || !isOnline();
  }

  #start(): Listening {
    if (this.#listening) return this.#listening;
    this.#isClosed = false;
    const life: PageLife = new PageLife({
      onOnline: () => this.#resume(),
      onHidden: () => this.#onHidden(),
      onLeft: () => this.#onLeft(life),
      onReturned: () => {
        this.#handover.open();
        this.#resume();
      },
    });
    this.#listening = {
      life,
      process: new ProcessLife({
        onEnd: (isFirst) => this.#onProcessEnd(isFirst),
        onExit: () => this.#dropAll("process-ended"),
      }),
      stopParting: registerSender({
        partingLevel: (room) =>
          this.#mayPart(life) ? this.#shipper.partingLevel(room) : undefined,
        sendParting: (room) => this.#shipper.sendParting(room),
      }),
    };
    this.#handover.open();
    return this.#listening;
  }

  #sendBatch(
    batch: readonly Parcel[],
    isParting: boolean,
    settle: (verdict: Verdict) => void,
  ): void {
    const urgency = isParting ? "parting" : this.#shipper.isFinishing ? "last" : "ordinary";
    this.#suspicion = batch[0]?.suspicion ?? 0;
    this.#connection.send(batch, urgency, (verdict) => {
      settle(verdict);
      if (verdict.kind === "taken" || !this.#shipper.pending) this.#losses?.wake();
      if (!this.#shipper.pending) this.#connection.trouble.noteIdle();
    });
  }

  #sendLosses(records: LogRecord[], urgency: Urgency, settle: (verdict: Verdict) => void): void {
    try {
      const suspicion = this.#suspicion;
      const batch = records.map((record) => ({ ...this.#client.toParcel(record), suspicion }));
      this.#connection.send(batch, urgency, settle);
    } catch (error) {
      this.#client.report("losses", `cannot format its report of losses: ${String(error)}`);
      soon(() => settle({ kind: "refused", why: "" }));
    }
  }

  #noteLoss(problem: string, { reason, count, why }: Loss): void {
    this.#losses?.add({ [reason]: count });
    if (reason !== "process-ended") return this.#client.reportDrop(problem);
    // Nobody can read `dropped` after this, so the report has the number.
    const total = this.dropped > count ? `, and ${this.dropped} in all` : "";
    this.#client.report(
      "end",
      `dropped ${countOfRecords(count)} as the process ended${total}: ${why}`,
    );
  }

  #resume(): void {
    this.#shipper.resume();
    this.#losses?.wake();
  }

  /**
   * A page that is gone never learns what became of a parting request. So a stored record is left to
   * the next page, which sends it exactly once, and with `reportLosses` a record that would go to a
   * failing collector is counted instead.
   */
  #mayPart({ page }: PageLife): boolean {
    if (this.#handover.journal?.isUsable && page === "here") return false;
    return !(this.#losses && this.#isFailing);
  }

  #onHidden(): void {
    if (this.#handover.journal?.isUsable) return void this.#stillHere.start(STILL_HERE_MS);
    this.#connection.recall();
    sendParting();
    // A page that lives on sends the rest in the ordinary way.
    this.#resume();
  }

  #onLeft({ page }: PageLife): void {
    this.#stillHere.stop();
    this.#connection.recall();
    this.#handover.releaseRecords();
    sendParting();
    if (page === "gone") {
      if (this.#losses && this.#isFailing) this.#dropAll("page-left");
      this.#shipper.abandon("page-left");
    }
    if (!this.#handover.journal?.isWorking && !this.#isFailing) this.#losses?.part();
    this.#handover.leave();
  }

  /** Those in a request too, since its answer will never be seen. */
  #dropAll(reason: LossReason): void {
    this.#shipper.countLost(this.#shipper.handOver(() => true).length, reason);
  }

  #onProcessEnd(isFirst: boolean): void {
    this.#connection.recall();
    if (this.#shipper.pending) this.#shipper.finish(isFirst);
    if (this.#shipper.pending || this.#isFailing || this.#hasFlushedLossesAtEnd) return;
    this.#hasFlushedLossesAtEnd = !!Object.keys(this.#losses?.untold ?? {}).length;
    void this.#losses?.flush("last");
  }
}
