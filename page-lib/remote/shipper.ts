// Decides what is sent and when. It touches nothing but its `World`, so it runs without a browser.
// Every event changes a little state and then calls `#step`, which acts on the phase that results.
// A parcel is always in the queue or in one request, until it is delivered, dropped or handed over.
import { type Alarm, Backoff, type Timing } from "./backoff.js";
import { BadRecordSearch } from "./bad-records.js";
import { AFTERMATH_MS, ECHO, SUSPECT } from "./echoes.js";
import { Flushes } from "./flushes.js";
import { type Loss, LOSS_REASONS, type LossReason } from "./losses.js";
import type { Limits } from "./options.js";
import { bytesIn, type Parcel, Queue, type Queued } from "./queue.js";
import { isRejection, type Setback, type Verdict } from "./verdict.js";

const MAX_QUEUE_BYTES = 32_000_000;
/** While the page is left, a browser refuses a request whole if it is over what remains. */
const PARTING_BYTES = 8000;

export interface World extends Timing {
  /** The bytes of a request without records. */
  envelopeBytes: number;
  isOnline(): boolean;
  /** Calls `settle` once, and later. A parting request must outlive the page. */
  send(batch: readonly Parcel[], isParting: boolean, settle: (verdict: Verdict) => void): void;
  report(problem: string, loss: Loss): void;
  /** Told of parcels that were delivered or dropped. */
  forget?(parcels: readonly Parcel[]): void;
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

/** Extra and parting attempts spend no retry. */
type Attempt = "scheduled" | "extra" | "parting" | "search";

interface Request {
  batch: Queued[];
  attempt: Attempt;
  /** Set once its parcels may not be tried again. */
  abandonedFor?: LossReason;
}

export class Shipper {
  dropped = 0;
  readonly #limits: Limits;
  readonly #world: World;
  readonly #queue = new Queue();
  readonly #requests = new Set<Request>();
  readonly #search = new BadRecordSearch();
  readonly #flushes: Flushes;
  readonly #backoff: Backoff;
  readonly #filled: Alarm;
  readonly #paused: Alarm;
  /** Ids of the newest parcel: of all, that is due, that is above suspicion, and that is no echo. */
  readonly #newest = { added: 0, due: 0, ordinary: 0, notEcho: 0 };
  /** Lowered by a 413, until the queue is empty. */
  #batchBytes: number;
  #wantsExtraAttempt = false;
  /** Parcels from an earlier page get ids below all others. */
  #lowestId = 0;
  /** The attempt whose rejection began the search. */
  #searchedAfter: Attempt = "scheduled";
  #isFinishing = false;

  constructor(limits: Limits, world: World) {
    this.#limits = limits;
    this.#world = world;
    this.#batchBytes = limits.maxBatchBytes;
    this.#flushes = new Flushes(world, limits.timeoutMs);
    this.#backoff = new Backoff(limits.retryDelayMs, world, () => this.#step());
    this.#filled = world.alarm(() => this.#makeDue(this.#newest.ordinary));
    this.#paused = world.alarm(() => this.#makeDue(this.#newest.notEcho));
  }

  /** How many parcels wait or are in a request. */
  get pending(): number {
    return [...this.#requests].reduce((sum, { batch }) => sum + batch.length, this.#queue.length);
  }

  /** Whether this is the last attempt of a process that has ended. */
  get isFinishing(): boolean {
    return this.#isFinishing;
  }

  add(parcel: Parcel): void {
    this.enqueue(parcel);
    // One bad record should not make a good one sit out its wait.
    if (this.#search.lacksWitness) this.#wantsExtraAttempt = this.#backoff.state === "waiting";
    this.#step();
  }

  /** Adds without sending, for a page that is being left. */
  enqueue(parcel: Parcel): void {
    if (parcel.bytes > MAX_QUEUE_BYTES)
      return this.#drop([parcel], "too-large", "one is larger than the queue");
    const id = ++this.#newest.added;
    if (parcel.suspicion < SUSPECT) this.#newest.ordinary = id;
    if (parcel.suspicion < ECHO) this.#newest.notEcho = id;
    this.#queue.push({ ...parcel, id, failures: 0 });
    this.#trim();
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
    this.#putBack(parcels.map((parcel, at) => ({ ...parcel, id: first + at, failures: 0 })));
    this.#step();
  }

  /** Sends what waits for as long as the collector takes it, and drops the rest at a failure. */
  finish(sendsEchoes: boolean): void {
    const through = sendsEchoes ? this.#newest.added : this.#newest.notEcho;
    const isAnyDue = (this.#queue.oldest?.id ?? Infinity) <= through;
    if (!isAnyDue || this.#backoff.state === "told" || !this.#world.isOnline()) {
      return this.abandon("process-ended");
    }
    this.#isFinishing = true;
    this.#backoff.clear();
    this.#makeDue(through);
  }

  /** Sends what waits in the ordinary way, as when the network or the page comes back. */
  resume(): void {
    this.#makeDue(this.#newest.notEcho);
  }

  /** Takes what waits for ordinary records, whatever was suspected of it. */
  acquit(): void {
    for (const parcel of this.#queue) parcel.suspicion = 0;
    this.#newest.ordinary = this.#newest.notEcho = this.#newest.added;
    this.#step();
  }

  /** The level of the best parcel that a parting request of `room` bytes could carry. */
  partingLevel(room: number): number | undefined {
    if (!this.#world.isOnline() || this.#backoff.state === "told") return undefined;
    return this.#queue.gravest(room - this.#world.envelopeBytes)?.level;
  }

  /** Sends one small request of the gravest parcels, beside any that is under way. */
  sendParting(room: number): void {
    const { envelopeBytes } = this.#world;
    const gravest = this.#queue.gravest(room - envelopeBytes);
    if (!gravest) return;
    const small = Math.min(room, PARTING_BYTES, this.#batchBytes) - envelopeBytes;
    this.#send(this.#queue.takeGravest(Math.max(small, gravest.bytes)), "parting");
  }

  /** Drops what waits. A request that is under way may still succeed, but is not tried again. */
  abandon(reason: LossReason): void {
    for (const request of this.#requests) request.abandonedFor = reason;
    this.#backoff.clear();
    this.dropWhere(() => true, reason);
  }

  /** Drops the chosen parcels among those that wait. */
  dropWhere(isChosen: (parcel: Parcel) => boolean, reason: LossReason): void {
    this.#drop(this.#queue.takeWhere(isChosen), reason);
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
  countLost(count: number, reason: LossReason, why: string = LOSS_REASONS[reason]): void {
    this.dropped += count;
    if (count) this.#world.report(`dropped records: ${why}`, { reason, count, why });
  }

  #makeDue(through: number): void {
    this.#newest.due = Math.max(this.#newest.due, through);
    this.#step();
  }

  #phase(): Phase {
    const { oldest, length, bytes } = this.#queue;
    if (this.#requests.size) return "sending";
    if (!oldest) return "empty";
    if (!this.#world.isOnline()) return "offline";
    if (this.#search.isActive && this.#backoff.state !== "told") return "searching";
    if (this.#backoff.state !== "clear") return "backing off";
    if (oldest.id <= this.#newest.due) return "due";
    if (oldest.id <= this.#newest.ordinary) {
      return length >= this.#limits.batchSize || bytes >= this.#batchBytes ? "due" : "filling";
    }
    return oldest.id <= this.#newest.notEcho ? "pausing" : "holding echoes";
  }

  #step(): void {
    this.#endFlushes();
    const phase = this.#phase();
    const { flushIntervalMs, maxBatchBytes } = this.#limits;
    if (phase !== "filling") this.#filled.stop();
    if (phase !== "pausing") this.#paused.stop();
    this.#isFinishing &&= phase === "sending" || phase === "searching" || phase === "due";
    switch (phase) {
      case "empty":
        this.#batchBytes = maxBatchBytes;
        this.#search.end();
        if (this.#backoff.state !== "told") this.#backoff.clear();
        return;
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
    const room = this.#batchBytes - this.#world.envelopeBytes;
    // Echoes take up no places: in small batches of their own they would multiply.
    const counts = ({ suspicion }: Parcel): boolean => suspicion < ECHO;
    this.#wantsExtraAttempt = false;
    this.#send(this.#queue.takeOldest(this.#limits.batchSize, room, counts), attempt);
  }

  #continueSearch(): void {
    const part = this.#search.next([...this.#queue]);
    if (part) return this.#send(this.#queue.take(part), "search");
    const ended = this.#search.end();
    const rest = this.#queue.take(ended?.batch ?? []);
    if (ended && rest.length) this.#setBack(rest, ended.setback, this.#searchedAfter);
    this.#step();
  }

  #send(batch: Queued[], attempt: Attempt): void {
    const request: Request = { batch, attempt };
    this.#requests.add(request);
    this.#world.send(batch, attempt === "parting", (verdict) => {
      this.#requests.delete(request);
      if (request.batch.length) this.#settle(request, verdict);
      // What was called off is for the caller to send, perhaps as parting requests.
      if (verdict.kind !== "unsent" || attempt === "parting") this.#step();
    });
  }

  #settle({ batch, attempt, abandonedFor }: Request, verdict: Verdict): void {
    const isAnswer = verdict.kind !== "failed" && verdict.kind !== "unsent";
    if (isAnswer && this.#backoff.state === "waiting") this.#backoff.clear();
    if (verdict.kind === "taken") {
      this.#search.noteAccepted();
      this.#world.forget?.(batch);
      return this.countLost(Math.min(verdict.refused, batch.length), "refused", verdict.why);
    }
    if (abandonedFor) return this.#drop(batch, abandonedFor, verdict.why);
    if (isRejection(verdict)) return this.#settleRejection(batch, verdict, attempt);
    if (attempt === "search") this.#search.end();
    if (verdict.kind === "failed" || verdict.kind === "refused") {
      return this.#setBack(batch, verdict, attempt);
    }
    if (verdict.kind === "too large") {
      if (batch.length === 1) return this.#drop(batch, "too-large", verdict.why);
      const half = this.#world.envelopeBytes + Math.ceil(bytesIn(batch) / 2);
      this.#batchBytes = Math.min(this.#batchBytes, half);
    }
    this.#putBack(batch);
  }

  /** A rejection is one that a single bad record may have caused. */
  #settleRejection(batch: Queued[], setback: Setback, attempt: Attempt): void {
    if (attempt === "search") {
      const isBad = this.#search.noteRejected(batch, setback);
      return isBad ? this.#drop(batch, "refused", setback.why) : this.#putBack(batch);
    }
    // Most failures pass, so a batch gets one plain retry before it is taken apart.
    const mayRetry = this.#limits.maxRetries > 0 && !this.#isFinishing;
    const isFirstFailure = mayRetry && attempt === "scheduled" && !batch[0]?.failures;
    const needsNoSearch =
      setback.kind === "failed" ? isFirstFailure || attempt === "parting" : batch.length === 1;
    if (needsNoSearch) return this.#setBack(batch, setback, attempt);
    this.#putBack(batch);
    if (attempt === "parting") return;
    this.#searchedAfter = attempt;
    this.#search.begin(batch, setback);
  }

  #setBack(batch: Queued[], setback: Setback, attempt: Attempt): void {
    if (setback.kind === "refused") return this.#drop(batch, "refused", setback.why);
    if (this.#isFinishing) {
      return this.#drop(
        [...batch, ...this.#queue.takeOldest(Infinity)],
        "process-ended",
        setback.why,
      );
    }
    const spendsRetry = (attempt === "scheduled" || attempt === "search") && this.#world.isOnline();
    if (spendsRetry) for (const parcel of batch) parcel.failures++;
    const isSpent = ({ failures }: Queued): boolean => failures > this.#limits.maxRetries;
    this.#drop(batch.filter(isSpent), "retries-exhausted", setback.why);
    this.#putBack(batch.filter((parcel) => !isSpent(parcel)));
    this.#backoff.begin(batch[0]?.failures ?? 0, setback.retryAfterMs);
  }

  #putBack(batch: Queued[]): void {
    this.#queue.putBack(batch);
    this.#newest.due = Math.max(this.#newest.due, batch.at(-1)?.id ?? 0);
    this.#trim();
  }

  #trim(): void {
    while (this.#queue.length > this.#limits.maxQueue || this.#queue.bytes > MAX_QUEUE_BYTES) {
      this.#drop(this.#queue.takeOldest(1), "queue-full", "the queue is full");
    }
  }

  #drop(parcels: readonly Parcel[], reason: LossReason, why?: string): void {
    this.#world.forget?.(parcels);
    this.countLost(parcels.length, reason, why);
  }
}
