// Decides what is sent and when. It uses only its `Environment`, so it runs without a browser.
// Every event changes a little state and then calls `#step`, which acts on the phase that results.
// A parcel is always in the queue or in one request, until it is delivered, dropped or handed over.
import { Backlog, type BacklogListener } from "./backlog.js";
import { type Alarm, Backoff, type Timing } from "./backoff.js";
import { AFTERMATH_MS, ECHO, SUSPECT } from "./echoes.js";
import { Flushes } from "./flushes.js";
import type { LossReason } from "./losses.js";
import type { Limits } from "./options.js";
import type { Parcel, Queued } from "./queue.js";
import { type Attempt, type Link, type Request, Retries } from "./retries.js";
import type { Verdict } from "./verdict.js";

/** While the page is left, a browser refuses a request whole if it is over what remains. */
const PARTING_BYTES = 8000;

export interface Environment extends Timing, Link, BacklogListener {
  /** Calls `settle` once, and later. A parting request must outlive the page. */
  send(batch: readonly Parcel[], isParting: boolean, settle: (verdict: Verdict) => void): void;
}

type Phase =
  | "empty"
  | "sending"
  | "offline"
  | "searching"
  | "backing off"
  | "due"
  | "filling"
  | "pausing"
  | "holding echoes";

export class Shipper {
  readonly #limits: Limits;
  readonly #environment: Environment;
  readonly #queue: Backlog;
  readonly #requests = new Set<Request>();
  readonly #retries: Retries;
  readonly #flushes: Flushes;
  readonly #backoff: Backoff;
  readonly #filled: Alarm;
  readonly #paused: Alarm;
  /** The id of the newest parcel that was added, is due, is below SUSPECT, and is below ECHO. */
  readonly #newest = { added: 0, due: 0, ordinary: 0, notEcho: 0 };
  #wantsExtraAttempt = false;
  /** Parcels from an earlier page get ids below all others. */
  #lowestId = 0;

  constructor(limits: Limits, environment: Environment) {
    this.#limits = limits;
    this.#environment = environment;
    this.#queue = new Backlog(limits.maxQueue, environment);
    this.#flushes = new Flushes(environment, limits.timeoutMs);
    this.#backoff = new Backoff(limits.retryDelayMs, environment, () => this.#step());
    this.#retries = new Retries(limits, environment, this.#queue, this.#backoff);
    this.#filled = environment.alarm(() => this.#makeDue(this.#newest.ordinary));
    this.#paused = environment.alarm(() => this.#makeDue(this.#newest.notEcho));
  }

  get dropped(): number {
    return this.#queue.dropped;
  }

  /** How many parcels wait or are in a request. */
  get pending(): number {
    return [...this.#requests].reduce((sum, { batch }) => sum + batch.length, this.#queue.length);
  }

  /** Whether this is the last attempt of a process that has ended. */
  get isFinishing(): boolean {
    return this.#retries.isFinishing;
  }

  add(parcel: Parcel): void {
    this.enqueue(parcel);
    // One bad record should not make a good one sit out its wait.
    if (this.#retries.search.lacksComparison)
      this.#wantsExtraAttempt = this.#backoff.state === "waiting";
    this.#step();
  }

  /** Adds without sending, for a page that is being left. */
  enqueue(parcel: Parcel): void {
    const id = ++this.#newest.added;
    if (parcel.suspicion < SUSPECT) this.#newest.ordinary = id;
    if (parcel.suspicion < ECHO) this.#newest.notEcho = id;
    this.#queue.push({ ...parcel, id, failures: 0 });
  }

  /** Calls `done` when all that was added so far is delivered or dropped, or after `timeoutMs`. */
  flush(done: () => void): void {
    this.#flushes.add(this.#newest.added, done);
    this.#wantsExtraAttempt = this.#backoff.state === "waiting";
    this.#makeDue(this.#newest.added);
  }

  /** Adds what an earlier page left. It is due at once, ahead of this page's own. */
  restore(parcels: readonly Parcel[]): void {
    const first = (this.#lowestId -= parcels.length);
    this.#queue.putBack(parcels.map((parcel, at) => ({ ...parcel, id: first + at, failures: 0 })));
    this.#step();
  }

  /** Sends what waits for as long as the collector takes it, and drops the rest at a failure. */
  finish(sendsEchoes: boolean): void {
    const through = sendsEchoes ? this.#newest.added : this.#newest.notEcho;
    const isAnyDue = (this.#queue.oldest?.id ?? Infinity) <= through;
    if (!isAnyDue || this.#backoff.state === "told" || !this.#environment.isOnline()) {
      return this.abandon("process-ended");
    }
    this.#retries.isFinishing = true;
    this.#backoff.clear();
    this.#makeDue(through);
  }

  /** Sends what waits in the ordinary way, as when the network or the page comes back. */
  resume(): void {
    this.#makeDue(this.#newest.notEcho);
  }

  /** Treats everything in the queue as ordinary records, whatever their suspicion scores. */
  clearSuspicion(): void {
    for (const parcel of this.#queue) parcel.suspicion = 0;
    this.#newest.ordinary = this.#newest.notEcho = this.#newest.added;
    this.#step();
  }

  /** The level of the best parcel that a parting request of `room` bytes could carry. */
  partingLevel(room: number): number | undefined {
    if (!this.#environment.isOnline() || this.#backoff.state === "told") return undefined;
    return this.#queue.mostSevere(room - this.#environment.envelopeBytes)?.level;
  }

  /** Sends one small request of the most severe parcels, beside any that is under way. */
  sendParting(room: number): void {
    const { envelopeBytes } = this.#environment;
    const mostSevere = this.#queue.mostSevere(room - envelopeBytes);
    if (!mostSevere) return;
    const small = Math.min(room, PARTING_BYTES, this.#retries.batchBytes) - envelopeBytes;
    this.#send(this.#queue.takeMostSevere(Math.max(small, mostSevere.bytes)), "parting");
  }

  /** Drops what waits. A request that is under way may still succeed, but is not tried again. */
  abandon(reason: LossReason): void {
    for (const request of this.#requests) request.abandonedFor = reason;
    this.#backoff.clear();
    this.dropWhere(() => true, reason);
  }

  /** Drops the chosen parcels among those that wait. */
  dropWhere(isChosen: (parcel: Parcel) => boolean, reason: LossReason): void {
    this.#queue.drop(this.#queue.takeWhere(isChosen), reason);
    this.#step();
  }

  /**
   * Lets go of the chosen parcels, even in a request, and returns them. They are not counted as
   * dropped: the caller now answers for them.
   */
  handOver(isChosen: (parcel: Parcel) => boolean): Parcel[] {
    const chosen = [this.#queue.takeWhere(isChosen)];
    for (const request of this.#requests) {
      chosen.push(request.batch.filter(isChosen));
      request.batch = request.batch.filter((parcel) => !isChosen(parcel));
    }
    return chosen.flat();
  }

  /** Counts records as dropped that are not, or no longer, in the queue. */
  countLost(count: number, reason: LossReason): void {
    this.#queue.countLost(count, reason);
  }

  #makeDue(through: number): void {
    this.#newest.due = Math.max(this.#newest.due, through);
    this.#step();
  }

  #phase(): Phase {
    const { oldest, length, bytes } = this.#queue;
    if (this.#requests.size) return "sending";
    if (!oldest) return "empty";
    if (!this.#environment.isOnline()) return "offline";
    if (this.#retries.search.isActive && this.#backoff.state !== "told") return "searching";
    if (this.#backoff.state !== "clear") return "backing off";
    if (oldest.id <= Math.max(this.#newest.due, this.#queue.putBackThrough)) return "due";
    if (oldest.id <= this.#newest.ordinary) {
      return length >= this.#limits.batchSize || bytes >= this.#retries.batchBytes
        ? "due"
        : "filling";
    }
    return oldest.id <= this.#newest.notEcho ? "pausing" : "holding echoes";
  }

  #step(): void {
    this.#endFlushes();
    const phase = this.#phase();
    const { flushIntervalMs } = this.#limits;
    if (phase !== "filling") this.#filled.stop();
    if (phase !== "pausing") this.#paused.stop();
    this.#retries.isFinishing &&= phase === "sending" || phase === "searching" || phase === "due";
    switch (phase) {
      case "empty":
        return this.#retries.reset();
      case "searching":
        return this.#continueSearch();
      case "backing off":
        this.#backoff.keepWaiting();
        if (this.#wantsExtraAttempt && this.#backoff.takeExtraAttempt()) this.#sendNext("extra");
        return;
      case "due":
        return this.#sendNext("scheduled");
      case "filling":
        return void this.#filled.start(flushIntervalMs);
      case "pausing":
        return void this.#paused.start(Math.max(flushIntervalMs, 2 * AFTERMATH_MS));
    }
  }

  #endFlushes(): void {
    if (!this.#flushes.size) return;
    const oldest = [this.#queue.oldest, ...[...this.#requests].map(({ batch }) => batch[0])];
    this.#flushes.endBefore(Math.min(...oldest.map((parcel) => parcel?.id ?? Infinity)));
  }

  #sendNext(attempt: Attempt): void {
    const room = this.#retries.batchBytes - this.#environment.envelopeBytes;
    // Echoes take up no places: in small batches of their own they would multiply.
    const counts = ({ suspicion }: Parcel): boolean => suspicion < ECHO;
    this.#wantsExtraAttempt = false;
    this.#send(this.#queue.takeOldest(this.#limits.batchSize, room, counts), attempt);
  }

  #continueSearch(): void {
    const batch = this.#retries.takeSearchBatch();
    if (batch) this.#send(batch, "search");
    else this.#step();
  }

  #send(batch: Queued[], attempt: Attempt): void {
    const request: Request = { batch, attempt };
    this.#requests.add(request);
    this.#environment.send(batch, attempt === "parting", (verdict) => {
      this.#requests.delete(request);
      if (request.batch.length) this.#retries.settle(request, verdict);
      // What was called off is for the caller to send, perhaps as parting requests.
      if (verdict.kind !== "unsent" || attempt === "parting") this.#step();
    });
  }
}
