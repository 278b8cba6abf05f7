import { type Loss, LOSS_REASONS, type LossReason } from "./losses.js";
import { type Parcel, Queue, type Queued } from "./queue.js";

const MAX_QUEUE_BYTES = 32_000_000;

export interface BacklogListener {
  report(problem: string, loss: Loss): void;
  /** Told of parcels that were delivered or dropped. */
  forget?(parcels: readonly Parcel[]): void;
}

/** A queue with limits, which counts and reports every record that it gives up on. */
export class Backlog extends Queue {
  dropped = 0;
  /** The id of the newest parcel that was put back. Up to here, none waits for a batch to fill. */
  putBackThrough = 0;
  readonly #maxLength: number;
  readonly #listener: BacklogListener;

  constructor(maxLength: number, listener: BacklogListener) {
    super();
    this.#maxLength = maxLength;
    this.#listener = listener;
  }

  override push(parcel: Queued): void {
    if (parcel.bytes > MAX_QUEUE_BYTES)
      return this.drop([parcel], "too-large", "one is larger than the queue");
    super.push(parcel);
    this.#trim();
  }

  override putBack(batch: readonly Queued[]): void {
    super.putBack(batch);
    this.putBackThrough = Math.max(this.putBackThrough, batch.at(-1)?.id ?? 0);
    this.#trim();
  }

  /** For parcels that were taken out and have reached the collector. */
  noteDelivered(parcels: readonly Parcel[]): void {
    this.#listener.forget?.(parcels);
  }

  /** For parcels that were taken out and will not be sent again. */
  drop(parcels: readonly Parcel[], reason: LossReason, why?: string): void {
    this.#listener.forget?.(parcels);
    this.countLost(parcels.length, reason, why);
  }

  countLost(count: number, reason: LossReason, why: string = LOSS_REASONS[reason]): void {
    this.dropped += count;
    if (count) this.#listener.report(`dropped records: ${why}`, { reason, count, why });
  }

  #trim(): void {
    while (this.length > this.#maxLength || this.bytes > MAX_QUEUE_BYTES) {
      this.drop(this.takeOldest(1), "queue-full", "the queue is full");
    }
  }
}
