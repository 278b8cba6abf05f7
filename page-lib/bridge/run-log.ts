import type { PageMessages, WireRun } from "../../shared/protocol.js";

const MAX_EVENTS = 2000;

/** The latest starts and ends of runs. They wait here for a panel, as records do in the outbox. */
export class RunLog {
  #events: WireRun[] = [];
  #unsent = 0;
  #started = 0;

  add(run: WireRun): void {
    if (!run.outcome) this.#started++;
    this.#unsent++;
    if (this.#events.push(run) > MAX_EVENTS) this.#events.splice(0, MAX_EVENTS / 2);
  }

  sendAgain(): void {
    this.#unsent = this.#events.length;
  }

  /** The runs that have changed since the last call. */
  take(): PageMessages["runs"] | undefined {
    if (!this.#unsent) return undefined;
    const runs = [...new Set(this.#events.slice(-this.#unsent))];
    this.#unsent = 0;
    return { runs, started: this.#started };
  }

  clear(): void {
    this.#events = [];
    this.#unsent = 0;
  }
}
