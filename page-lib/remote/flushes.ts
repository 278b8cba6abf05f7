import type { Timing } from "./backoff.js";

interface Flush {
  /** The id of the newest parcel that it waits for. */
  through: number;
  end(): void;
}

/** The calls of `flush()` that are waiting. */
export class Flushes {
  readonly #waiting = new Set<Flush>();
  readonly #timing: Timing;
  readonly #timeoutMs: number;

  constructor(timing: Timing, timeoutMs: number) {
    this.#timing = timing;
    this.#timeoutMs = timeoutMs;
  }

  get size(): number {
    return this.#waiting.size;
  }

  add(through: number, done: () => void): void {
    const end = (): void => {
      deadline.stop();
      this.#waiting.delete(flush);
      done();
    };
    const flush = { through, end };
    // The app may be awaiting this, and Node would otherwise exit in the middle of that.
    const deadline = this.#timing.alarm(end, { keepsProcessAlive: true });
    deadline.start(this.#timeoutMs);
    this.#waiting.add(flush);
  }

  /** Ends those that wait only for parcels older than `oldestId`. */
  endBefore(oldestId: number): void {
    for (const flush of [...this.#waiting]) if (flush.through < oldestId) flush.end();
  }
}
