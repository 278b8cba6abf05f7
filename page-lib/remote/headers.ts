// The `headers` option, which is fixed or a function of the app's.
import { Timer } from "../host/tasks.js";
import { isThenable } from "../host/waits.js";
import type { DeliveryOptions } from "./options.js";

/** Names are in lower case. */
export type HeaderMap = Record<string, string>;

/** Enough for a few nested async functions that have their answer at hand. */
const PARTING_MICROTASKS = 30;

const toMap = (given: unknown): HeaderMap =>
  Object.fromEntries(new Headers((given ?? {}) as HeadersInit));

export class HeaderSource {
  readonly #ask: () => HeaderMap | Promise<HeaderMap>;
  /** The function's latest answer, for a page that cannot wait for the next. Only in memory. */
  #latest: HeaderMap | undefined;

  constructor(option: DeliveryOptions["headers"]) {
    if (typeof option === "function") {
      this.#ask = () => {
        const given = option();
        return isThenable(given)
          ? Promise.resolve(given).then((late) => this.#accept(late))
          : this.#accept(given);
      };
    } else if (isThenable(option)) {
      throw new TypeError("headers cannot be a promise. Give a function that returns it.");
    } else {
      // Throws now for a header that would make every request fail.
      const fixed = toMap(option);
      this.#ask = () => fixed;
    }
  }

  /** Stays synchronous when the function is. Throws or rejects when it fails or takes too long. */
  get(timeoutMs: number, keepsProcessAlive: boolean): HeaderMap | Promise<HeaderMap> {
    const asked = this.#ask();
    if (!isThenable(asked)) return asked;
    return new Promise((resolve, reject) => {
      const timeOut = (): void => reject(`no result after ${timeoutMs} ms`);
      const deadline = new Timer(timeOut, { keepsProcessAlive }).start(timeoutMs);
      void Promise.resolve(asked)
        .then(resolve, reject)
        .then(() => deadline.stop());
    });
  }

  /**
   * A page that is being left runs microtasks, but no further task. So this gives the function a
   * few microtasks, and then falls back on its latest answer, if there is one.
   */
  getAtOnce(): HeaderMap | Promise<HeaderMap | undefined> {
    const asked = this.#ask();
    return isThenable(asked) ? this.#latestAfterMicrotasks(asked) : asked;
  }

  async #latestAfterMicrotasks(asked: PromiseLike<unknown>): Promise<HeaderMap | undefined> {
    // A failure is reported by the next ordinary request, if there is one.
    asked.then(undefined, () => {});
    for (let turn = 0; turn < PARTING_MICROTASKS; turn++) await undefined;
    return this.#latest;
  }

  #accept(given: unknown): HeaderMap {
    try {
      return (this.#latest = toMap(given));
    } catch {
      // The platform's message would quote the value, which is likely a credential.
      throw new TypeError("its result is not an object of valid header names and values");
    }
  }
}
