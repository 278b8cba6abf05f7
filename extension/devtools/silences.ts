/** One ping may only be waiting for a busy panel to read its answer. */
const UNANSWERED_PINGS = 2;

/**
 * Notices the documents whose thread has stopped, as it does at a breakpoint. It counts pings and
 * not seconds, because the timers of a hidden panel are throttled.
 */
export class Silences {
  /** For each document that has been heard, the number of pings since. */
  readonly #unanswered = new Map<string, number>();

  constructor(
    private readonly ping: (link: string) => void,
    private readonly report: (link: string, isSilent: boolean) => void,
  ) {}

  noteHeard(link: string): void {
    if ((this.#unanswered.get(link) ?? 0) > UNANSWERED_PINGS) this.report(link, false);
    this.#unanswered.set(link, 0);
  }

  forget(link: string): void {
    this.noteHeard(link);
    this.#unanswered.delete(link);
  }

  /** Call every second or so. A silent document gets no more pings, which would only pile up. */
  pingAll(): void {
    for (const [link, pings] of this.#unanswered) {
      this.#unanswered.set(link, pings + 1);
      if (pings < UNANSWERED_PINGS) this.ping(link);
      else if (pings === UNANSWERED_PINGS) this.report(link, true);
    }
  }

  /** After an interruption, every document that still runs says hello again. */
  forgetAll(): void {
    for (const link of this.#unanswered.keys()) this.forget(link);
  }
}
