// Decides what is sent and when. It touches nothing but its `World`, so it runs without a browser.
// Every event changes a little state and then calls `#step`, which acts on the phase that results.
// A parcel is always in the queue or in one request, until it is delivered or counted as dropped.
import { type Alarm, Backoff, type Timing } from "./backoff.js";
import { AFTERMATH_MS, ECHO, SUSPECT } from "./echoes.js";
import type { Limits } from "./options.js";
import { bytesIn, type Parcel, Queue, type Queued } from "./queue.js";
import type { Verdict } from "./verdict.js";

const MAX_QUEUE_BYTES = 32_000_000;
/** While the page is left, a browser refuses a request whole if it is over what remains. */
const PARTING_BYTES = 8000;

export interface World extends Timing {
  /** The bytes of a request without records. */
  envelopeBytes: number;
  isOnline(): boolean;
  /** Calls `settle` once, and later. A parting request must outlive the page. */
  send(batch: readonly Parcel[], isParting: boolean, settle: (verdict: Verdict) => void): void;
  report(problem: string): void;
}

type Phase =
  | "empty"
  | "sending"
  | "offline"
  | "backing off"
  | "due"
  | "filling"
  | "pausing"
  | "holding echoes";

/** Only a scheduled attempt spends a retry. */
type Attempt = "scheduled" | "extra" | "parting";

interface Flush {
  through: number;
  end(): void;
}

export class Shipper {
  dropped = 0;
  readonly #limits: Limits;
  readonly #world: World;
  readonly #queue = new Queue();
  readonly #requests = new Set<Queued[]>();
  readonly #flushes = new Set<Flush>();
  readonly #backoff: Backoff;
  readonly #filled: Alarm;
  readonly #paused: Alarm;
  /** Ids of the newest parcel: of all, that is due, that is above suspicion, and that is no echo. */
  readonly #newest = { added: 0, due: 0, ordinary: 0, notEcho: 0 };
  /** Lowered by a 413, until the queue is empty. */
  #batchBytes: number;
  #wantsExtraAttempt = false;
  #closedThrough = 0;

  constructor(limits: Limits, world: World) {
    this.#limits = limits;
    this.#world = world;
    this.#batchBytes = limits.maxBatchBytes;
    this.#backoff = new Backoff(limits.retryDelayMs, world, () => this.#step());
    this.#filled = world.alarm(() => this.#makeDue(this.#newest.ordinary));
    this.#paused = world.alarm(() => this.#makeDue(this.#newest.notEcho));
  }

  add(parcel: Parcel): void {
    this.enqueue(parcel);
    this.#step();
  }

  /** Adds without sending, for a page that is being left. */
  enqueue(parcel: Parcel): void {
    if (parcel.bytes > MAX_QUEUE_BYTES) return this.#drop(1, "one is larger than the queue");
    const id = ++this.#newest.added;
    if (parcel.suspicion < SUSPECT) this.#newest.ordinary = id;
    if (parcel.suspicion < ECHO) this.#newest.notEcho = id;
    this.#queue.push({ ...parcel, id, failures: 0 });
    this.#trim();
  }

  /** Calls `done` when all that was added so far is delivered or dropped, or after `timeoutMs`. */
  flush(done: () => void): void {
    const end = (): void => {
      deadline.stop();
      this.#flushes.delete(flush);
      done();
    };
    const flush = { through: this.#newest.added, end };
    const deadline = this.#world.alarm(end);
    deadline.start(this.#limits.timeoutMs);
    this.#flushes.add(flush);
    this.#wantsExtraAttempt = this.#backoff.state === "waiting";
    this.#makeDue(flush.through);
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
  abandon(why: string): void {
    this.#closedThrough = this.#newest.added;
    this.#drop(this.#queue.takeOldest(Infinity).length, why);
    this.#step();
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
    switch (phase) {
      case "empty":
        this.#batchBytes = maxBatchBytes;
        if (this.#backoff.state !== "told" || this.#isAbandoned) this.#backoff.clear();
        return;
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

  get #isAbandoned(): boolean {
    return this.#closedThrough === this.#newest.added;
  }

  #endFlushes(): void {
    if (!this.#flushes.size) return;
    const oldest = [this.#queue.oldest, ...[...this.#requests].map(([first]) => first)];
    const oldestId = Math.min(...oldest.map((parcel) => parcel?.id ?? Infinity));
    for (const flush of [...this.#flushes]) if (flush.through < oldestId) flush.end();
  }

  #sendNext(attempt: Attempt): void {
    const room = this.#batchBytes - this.#world.envelopeBytes;
    // Echoes take up no places: in small batches of their own they would multiply.
    const counts = ({ suspicion }: Parcel): boolean => suspicion < ECHO;
    this.#wantsExtraAttempt = false;
    this.#send(this.#queue.takeOldest(this.#limits.batchSize, room, counts), attempt);
  }

  #send(batch: Queued[], attempt: Attempt): void {
    this.#requests.add(batch);
    this.#world.send(batch, attempt === "parting", (verdict) => {
      this.#requests.delete(batch);
      this.#settle(batch, verdict, attempt);
      this.#step();
    });
  }

  #settle(batch: Queued[], verdict: Verdict, attempt: Attempt): void {
    if (verdict.kind === "failed") {
      const spendsRetry = attempt === "scheduled" && this.#world.isOnline();
      if (spendsRetry) for (const parcel of batch) parcel.failures++;
      const again = batch.filter(({ failures }) => failures <= this.#limits.maxRetries);
      this.#drop(batch.length - again.length, verdict.why);
      this.#putBack(again, verdict.why);
      return this.#backoff.begin(batch[0]?.failures ?? 0, verdict.retryAfterMs);
    }
    if (this.#backoff.state === "waiting") this.#backoff.clear();
    if (verdict.kind === "too large" && batch.length > 1) {
      const half = this.#world.envelopeBytes + Math.ceil(bytesIn(batch) / 2);
      this.#batchBytes = Math.min(this.#batchBytes, half);
      return this.#putBack(batch, verdict.why);
    }
    const lost = verdict.kind === "taken" ? Math.min(verdict.refused, batch.length) : batch.length;
    this.#drop(lost, verdict.why);
  }

  #putBack(batch: Queued[], why: string): void {
    const open = batch.filter(({ id }) => id > this.#closedThrough);
    this.#drop(batch.length - open.length, why);
    this.#queue.putBack(open);
    this.#newest.due = Math.max(this.#newest.due, open.at(-1)?.id ?? 0);
    this.#trim();
  }

  #trim(): void {
    while (this.#queue.length > this.#limits.maxQueue || this.#queue.bytes > MAX_QUEUE_BYTES) {
      this.#drop(this.#queue.takeOldest(1).length, "the queue is full");
    }
  }

  #drop(count: number, why: string): void {
    this.dropped += count;
    if (count) this.#world.report(`dropped records: ${why}`);
  }
}
