import type { TimerOptions } from "../host/tasks.js";

const MAX_BACKOFF_MS = 30_000;
const MAX_RETRY_AFTER_MS = 3_600_000;

/** A timer on which `start` leaves a wait that is under way alone. */
export interface Alarm {
  start(ms: number): unknown;
  stop(): void;
}

export interface Timing {
  alarm(fire: () => void, options?: TimerOptions): Alarm;
  random(): number;
}

/** The wait after a failure. It reads no clock, so none that is set back can prolong it. */
export class Backoff {
  /** `told` is a wait that the collector asked for, which nothing cuts short. */
  state: "clear" | "waiting" | "told" = "clear";
  readonly #firstMs: number;
  readonly #timing: Timing;
  readonly #end: Alarm;
  readonly #rested: Alarm;
  #waitMs = 0;
  #isRested = true;

  constructor(firstMs: number, timing: Timing, onChange: () => void) {
    this.#firstMs = firstMs;
    this.#timing = timing;
    this.#end = timing.alarm(() => {
      this.clear();
      onChange();
    });
    this.#rested = timing.alarm(() => {
      this.#isRested = true;
      onChange();
    });
  }

  /** A wait that is under way goes on, unless the collector names another. */
  begin(failures: number, retryAfterMs: number): void {
    if (this.state !== "clear" && !retryAfterMs) return;
    const doubled = Math.min(this.#firstMs * 2 ** Math.max(0, failures - 1), MAX_BACKOFF_MS);
    const jittered = doubled * (0.5 + this.#timing.random() / 2);
    this.clear();
    this.state = retryAfterMs ? "told" : "waiting";
    this.#waitMs = Math.max(jittered, Math.min(retryAfterMs, MAX_RETRY_AFTER_MS));
    this.keepWaiting();
  }

  /** Starts the wait again if the timers that it began on have been taken away. */
  keepWaiting(): void {
    this.#end.start(this.#waitMs);
  }

  /** Whether an extra attempt may be made now. They are spaced, so as not to hammer the collector. */
  takeExtraAttempt(): boolean {
    if (this.state !== "waiting" || !this.#isRested) return false;
    this.#isRested = false;
    this.#rested.start(this.#firstMs);
    return true;
  }

  clear(): void {
    this.state = "clear";
    this.#isRested = true;
    this.#end.stop();
    this.#rested.stop();
  }
}
