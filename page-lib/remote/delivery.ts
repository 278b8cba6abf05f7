// Joins the parts that deliver one handler's records, and decides what each does when the page is
// hidden or left, the process ends, or the handler is closed.
import type { LogRecord } from "../../shared/record.js";
import { random } from "../host/clock.js";
import { isOnline } from "../host/request.js";
import { Timer } from "../host/tasks.js";
import { soon, waitWhileMoving } from "../host/waits.js";
import type { Timing } from "./backoff.js";
import { carryLosses, takeCarriedLosses } from "./carried-losses.js";
import { Connection, type Report, type Urgency } from "./connection.js";
import { Alibi, ECHO, SUSPECT } from "./echoes.js";
import { enlist, isParting, sendParting } from "./keepalive.js";
import { LossReporter } from "./loss-reporter.js";
import { countOfRecords, type Loss } from "./losses.js";
import {
  type DeliveryOptions,
  type Limits,
  type PersistOptions,
  readFlag,
  readLimits,
  readPersist,
} from "./options.js";
import { PageLife } from "./page-life.js";
import { Journal } from "./persist/journal.js";
import { queueNameOf } from "./persist/queue-name.js";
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
  readonly #dialect: Dialect;
  readonly #client: Client;
  readonly #limits: Limits;
  readonly #persist: Required<PersistOptions> | undefined;
  readonly #connection: Connection;
  readonly #shipper: Shipper;
  readonly #losses: LossReporter | undefined;
  readonly #alibi = new Alibi(() => this.#shipper.acquit());
  readonly #stillHere = new Timer(() => this.#resume());
  #journal: Journal | undefined;
  /** Set at the first need, so that an unused handler listens to nothing. */
  #listening: Listening | undefined;
  #isClosed = false;
  #isLeavingSoon = false;
  #hasFlushedLossesAtEnd = false;
  /** Of the last batch. A report of losses inherits it, or it could keep a loop of echoes going. */
  #suspicion = 0;

  constructor(options: DeliveryOptions, dialect: Dialect, client: Client) {
    this.#dialect = dialect;
    this.#client = client;
    this.#limits = readLimits(options);
    this.#persist = readPersist(options);
    // A stored record is bounded by its age instead.
    if (this.#persist && options.maxRetries === undefined) this.#limits.maxRetries = Infinity;
    this.#connection = new Connection(options, this.#limits.timeoutMs, dialect, client.report);
    this.#shipper = new Shipper(this.#limits, {
      ...TIMING,
      envelopeBytes: utf8Length(dialect.body([])),
      isOnline,
      send: (batch, isParting, settle) => this.#sendBatch(batch, isParting, settle),
      report: (problem, loss) => this.#noteLoss(problem, loss),
      forget: (parcels) => this.#journal?.remove(parcels),
    });
    if (readFlag("reportLosses", options.reportLosses)) {
      this.#losses = new LossReporter(this.#limits, {
        ...TIMING,
        maySend: () => !this.#isClosed && isOnline() && !(this.#isFailing && this.#shipper.pending),
        send: (records, urgency, settle) => this.#sendLosses(records, urgency, settle),
        onChange: () => this.#journal?.noteChange(),
      });
    }
    // An earlier page may have left something. Not at once, since the formatter may yet be set.
    if (this.#persist || this.#losses) soon(() => this.#isClosed || this.#start());
  }

  get dropped(): number {
    return this.#shipper.dropped;
  }

  add(given: Parcel): void {
    const { life, process } = this.#start();
    // A wrapper of `fetch` is logging a parting request. Sending that too would spend the budget.
    if (isParting()) return soon(() => this.#shipper.add({ ...given, suspicion: ECHO }));
    if (given.suspicion >= SUSPECT) this.#alibi.check(given.text);
    const parcel = this.#journal?.add(given) ?? given;
    process.noteRecord();
    if (life.page === "here") return this.#shipper.add(parcel);
    // No timer fires any more, but the app's own listeners may still log.
    this.#shipper.enqueue(parcel);
    if (this.#isLeavingSoon || (parcel.suspicion >= ECHO && !this.#journal?.isWorking)) return;
    this.#isLeavingSoon = true;
    soon(() => {
      this.#isLeavingSoon = false;
      if (life.page !== "here") this.#onLeft(life);
    });
  }

  flush(): Promise<void> {
    const flushShipper = (): Promise<void> =>
      new Promise((resolve) => this.#shipper.flush(resolve));
    if (!this.#persist && !this.#losses) return flushShipper();
    if (!this.#isClosed) this.#start();
    const flushAll = async (): Promise<void> => {
      const own = flushShipper();
      await this.#journal?.ready;
      await Promise.all([own, this.#journal && flushShipper()]);
      await this.#losses?.flush();
      await this.#journal?.written();
    };
    return waitWhileMoving([flushAll()], this.#limits.timeoutMs).then(() => {});
  }

  async close(): Promise<void> {
    await this.flush();
    this.#isClosed = true;
    this.#connection.recall();
    this.#handOverStored();
    this.#shipper.abandon("closed");
    this.#connection.trouble.noteIdle();
    this.#storeLosses();
    this.#journal?.close();
    this.#journal = undefined;
    this.#listening?.life.stop();
    this.#listening?.process.stop();
    this.#listening?.stopParting();
    this.#listening = undefined;
  }

  get #isFailing(): boolean {
    return !!this.#connection.trouble.failure || !isOnline();
  }

  get #queueName(): string {
    return queueNameOf(
      this.#persist?.name ?? this.#connection.url.href,
      this.#dialect.contentType(),
    );
  }

  #start(): Listening {
    if (this.#listening) return this.#listening;
    this.#isClosed = false;
    const life: PageLife = new PageLife({
      onOnline: () => this.#resume(),
      onHidden: () => this.#onHidden(),
      onLeft: () => this.#onLeft(life),
      onReturned: () => {
        this.#openStorage();
        this.#resume();
      },
    });
    this.#listening = {
      life,
      process: new ProcessLife((isFirst) => this.#onProcessEnd(isFirst)),
      stopParting: enlist({
        partingLevel: (room) =>
          this.#mayPart(life) ? this.#shipper.partingLevel(room) : undefined,
        sendParting: (room) => this.#shipper.sendParting(room),
      }),
    };
    this.#openStorage();
    return this.#listening;
  }

  #openStorage(): void {
    this.#losses?.add(takeCarriedLosses(this.#queueName));
    if (!this.#persist) return;
    this.#journal?.close();
    const journal: Journal = new Journal(
      { ...this.#persist, queue: this.#queueName, resource: this.#dialect.resource },
      {
        untoldLosses: () => this.#losses?.untold ?? {},
        inherit: (parcels, losses, unstored) => {
          const expired = new Set(parcels.filter((parcel) => journal.isExpired(parcel)));
          journal.remove([...expired]);
          this.#losses?.add(losses);
          this.#shipper.countLost(unstored, "storage-full");
          this.#shipper.countLost(expired.size, "expired");
          this.#shipper.restore(parcels.filter((parcel) => !expired.has(parcel)));
        },
        dropExpired: () =>
          this.#shipper.dropWhere((parcel) => journal.isExpired(parcel), "expired"),
        report: (problem) => this.#client.report("storage", problem),
      },
    );
    this.#journal = journal;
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
    if (this.#journal?.isOpen && page === "here") return false;
    return !(this.#losses && this.#isFailing);
  }

  #onHidden(): void {
    if (this.#journal?.isOpen) return void this.#stillHere.start(STILL_HERE_MS);
    this.#connection.recall();
    sendParting();
    // A page that lives on sends the rest in the ordinary way.
    this.#resume();
  }

  #onLeft({ page }: PageLife): void {
    this.#stillHere.stop();
    this.#connection.recall();
    this.#handOverStored();
    sendParting();
    if (page === "gone") {
      if (this.#losses && this.#isFailing) {
        this.#shipper.countLost(this.#shipper.handOver(() => true).length, "page-left");
      }
      this.#shipper.abandon("page-left");
    }
    if (!this.#journal?.isWorking && !this.#isFailing) this.#losses?.part();
    this.#storeLosses();
  }

  #handOverStored(): void {
    const journal = this.#journal;
    if (journal) this.#shipper.handOver((parcel) => journal.holds(parcel));
  }

  /** Ends the journal's session, and leaves the untold losses where the next page finds them. */
  #storeLosses(): void {
    if (this.#losses && !this.#journal?.isWorking) {
      const waiting = this.#losses.takeWaiting();
      if (!carryLosses(this.#queueName, waiting) && !this.#isClosed) this.#losses.add(waiting);
    }
    this.#journal?.leave();
    if (this.#journal?.isWorking) this.#losses?.forget();
  }

  #onProcessEnd(isFirst: boolean): void {
    this.#connection.recall();
    if (this.#shipper.pending) this.#shipper.finish(isFirst);
    if (this.#shipper.pending || this.#isFailing || this.#hasFlushedLossesAtEnd) return;
    this.#hasFlushedLossesAtEnd = !!Object.keys(this.#losses?.untold ?? {}).length;
    void this.#losses?.flush("last");
  }
}
