import type { TimeSource } from "../model/describe.js";
import { Revision } from "../reactive.js";

/** The time, for countdowns. A tick redraws only the views that read it when they were last drawn. */
export class Clock implements TimeSource {
  readonly #ticks = new Revision();

  get now(): number {
    this.track();
    return Date.now();
  }

  /** Redraws the view that is being drawn at the next tick. */
  track(): void {
    this.#ticks.track();
  }

  tick(): void {
    this.#ticks.publishNow();
  }
}
