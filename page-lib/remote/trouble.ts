// Records that wait for a failing collector are not lost yet, but the developer should hear of it
// long before they are.
import { isOnline } from "../host/request.js";
import { Timer } from "../host/tasks.js";
import type { Verdict } from "./verdict.js";

/** Long enough for a few retries to get past a hiccup. */
const FAILING_MS = 3000;
const SILENT_MS = 5000;

export class Trouble {
  /** Why the last request failed, unless the collector has answered one properly since. */
  failure: string | undefined;
  readonly #failing: Timer;
  readonly #silent: Timer;
  #silenceHint = "";

  constructor(report: (problem: string) => void) {
    const tell = (why: string): void => {
      if (isOnline()) report(`cannot deliver its records, and keeps trying: ${why}`);
    };
    this.#failing = new Timer(() => this.failure && tell(this.failure));
    this.#silent = new Timer(() =>
      tell(`the collector has not answered for ${SILENT_MS / 1000} s${this.#silenceHint}`),
    );
  }

  noteRequest(silenceHint: string): void {
    this.#silenceHint = silenceHint;
    this.#silent.start(SILENT_MS);
  }

  noteVerdict(verdict: Verdict): void {
    if (verdict.kind === "unsent") return;
    this.#silent.stop();
    this.failure = verdict.kind === "failed" ? verdict.why : undefined;
    if (this.failure) this.#failing.start(FAILING_MS);
    else this.#failing.stop();
  }

  /** Nothing waits any more, so there is nothing to warn of. */
  noteIdle(): void {
    this.#failing.stop();
  }
}
