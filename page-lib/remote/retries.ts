// Decides what a verdict means for a batch: delivered, tried again, taken apart or dropped.
import type { Backlog } from "./backlog.js";
import type { Backoff } from "./backoff.js";
import { BadRecordSearch } from "./bad-records.js";
import type { LossReason } from "./losses.js";
import type { Limits } from "./options.js";
import { bytesIn, type Queued } from "./queue.js";
import { isRejection, type Failure, type Verdict } from "./verdict.js";

/** Extra and parting attempts spend no retry. */
export type Attempt = "scheduled" | "extra" | "parting" | "search";

export interface Request {
  batch: Queued[];
  attempt: Attempt;
  /** Set once its parcels may not be tried again. */
  abandonedFor?: LossReason;
}

export interface Link {
  /** The bytes of a request without records. */
  envelopeBytes: number;
  isOnline(): boolean;
}

export class Retries {
  readonly search = new BadRecordSearch();
  /** The largest request. A 413 lowers it, until the queue is empty. */
  batchBytes: number;
  /** Set for the last attempt of a process that has ended. A failure then drops all that waits. */
  isFinishing = false;
  readonly #limits: Limits;
  readonly #link: Link;
  readonly #queue: Backlog;
  readonly #backoff: Backoff;
  /** The attempt whose rejection began the search. */
  #searchedAfter: Attempt = "scheduled";

  constructor(limits: Limits, link: Link, queue: Backlog, backoff: Backoff) {
    this.batchBytes = limits.maxBatchBytes;
    this.#limits = limits;
    this.#link = link;
    this.#queue = queue;
    this.#backoff = backoff;
  }

  /** For when the queue is empty. */
  reset(): void {
    this.batchBytes = this.#limits.maxBatchBytes;
    this.search.end();
    if (this.#backoff.state !== "told") this.#backoff.clear();
  }

  /** Takes the next batch of the search from the queue, or else ends the search. */
  takeSearchBatch(): Queued[] | undefined {
    const part = this.search.next([...this.#queue]);
    if (part) return this.#queue.take(part);
    const ended = this.search.end();
    const rest = this.#queue.take(ended?.batch ?? []);
    if (ended && rest.length) this.#setBack(rest, ended.failure, this.#searchedAfter);
    return undefined;
  }

  settle({ batch, attempt, abandonedFor }: Request, verdict: Verdict): void {
    const isAnswer = verdict.kind !== "failed" && verdict.kind !== "unsent";
    if (isAnswer && this.#backoff.state === "waiting") this.#backoff.clear();
    if (verdict.kind === "taken") {
      this.search.noteAccepted();
      this.#queue.noteDelivered(batch);
      return this.#queue.countLost(Math.min(verdict.refused, batch.length), "refused", verdict.why);
    }
    if (abandonedFor) return this.#queue.drop(batch, abandonedFor, verdict.why);
    if (isRejection(verdict)) return this.#settleRejection(batch, verdict, attempt);
    if (attempt === "search") this.search.end();
    if (verdict.kind === "failed" || verdict.kind === "refused") {
      return this.#setBack(batch, verdict, attempt);
    }
    if (verdict.kind === "too large") {
      if (batch.length === 1) return this.#queue.drop(batch, "too-large", verdict.why);
      const half = this.#link.envelopeBytes + Math.ceil(bytesIn(batch) / 2);
      this.batchBytes = Math.min(this.batchBytes, half);
    }
    this.#queue.putBack(batch);
  }

  /** A rejection is one that a single bad record may have caused. */
  #settleRejection(batch: Queued[], failure: Failure, attempt: Attempt): void {
    if (attempt === "search") {
      const isBad = this.search.noteRejected(batch, failure);
      return isBad ? this.#queue.drop(batch, "refused", failure.why) : this.#queue.putBack(batch);
    }
    // Most failures pass, so a batch gets one plain retry before it is taken apart.
    const mayRetry = this.#limits.maxRetries > 0 && !this.isFinishing;
    const isFirstFailure = mayRetry && attempt === "scheduled" && !batch[0]?.failures;
    const needsNoSearch =
      failure.kind === "failed" ? isFirstFailure || attempt === "parting" : batch.length === 1;
    if (needsNoSearch) return this.#setBack(batch, failure, attempt);
    this.#queue.putBack(batch);
    if (attempt === "parting") return;
    this.#searchedAfter = attempt;
    this.search.begin(batch, failure);
  }

  #setBack(batch: Queued[], failure: Failure, attempt: Attempt): void {
    if (failure.kind === "refused") return this.#queue.drop(batch, "refused", failure.why);
    if (this.isFinishing) {
      return this.#queue.drop(
        [...batch, ...this.#queue.takeOldest(Infinity)],
        "process-ended",
        failure.why,
      );
    }
    const spendsRetry = (attempt === "scheduled" || attempt === "search") && this.#link.isOnline();
    if (spendsRetry) for (const parcel of batch) parcel.failures++;
    const isSpent = ({ failures }: Queued): boolean => failures > this.#limits.maxRetries;
    this.#queue.drop(batch.filter(isSpent), "retries-exhausted", failure.why);
    this.#queue.putBack(batch.filter((parcel) => !isSpent(parcel)));
    this.#backoff.begin(batch[0]?.failures ?? 0, failure.retryAfterMs);
  }
}
