// One failure can reach the window several times. In development, React 16 to 18 run a component
// inside an event of their own, so the browser reports what it throws. React 18 then renders once
// more, which throws a new error that looks the same. Without an error boundary, it rethrows that.
import { originOf } from "../../shared/record-text.js";
import { isObject } from "../../shared/values.js";
import { monotonic } from "../host/clock.js";
import { messageOf } from "./ignore.js";

/** Reports that are further apart than this are of different failures. */
const SAME_FAILURE_MS = 1000;
const MAX_FAILURES = 100;

/** The browser reports the error before React's call returns, so that call is on our stack. */
const isInsideReact = (): boolean => String(new Error().stack).includes("invokeGuardedCallback");

const isRecent = (time = -Infinity): boolean => monotonic() - time < SAME_FAILURE_MS;

export class Rethrows {
  /** When each error object was first reported. */
  readonly #objects = new WeakMap<object, number>();
  /** What React has caught, by message and origin. */
  readonly #caught = new Map<string, { time: number; awaitsRetry: boolean }>();

  /** Notes a report of `thrown`, and tells whether it repeats an earlier one. */
  isRepeat(thrown: unknown): boolean {
    const isFromReact = this.#isRetryOrRethrow(thrown);
    return this.#isSameObject(thrown) || isFromReact;
  }

  #isSameObject(thrown: unknown): boolean {
    if (!isObject(thrown)) return false;
    if (isRecent(this.#objects.get(thrown))) return true;
    this.#objects.set(thrown, monotonic());
    return false;
  }

  #isRetryOrRethrow(thrown: unknown): boolean {
    const origin = originOf(thrown);
    const key = [
      messageOf(thrown).slice(0, 200),
      origin?.file,
      origin?.line,
      origin?.column,
    ].join();
    const known = this.#caught.get(key);
    const earlier = isRecent(known?.time) ? known : undefined;
    this.#caught.delete(key);
    if (!isInsideReact()) return !!earlier;
    const isRetry = !!earlier?.awaitsRetry;
    if (this.#caught.size >= MAX_FAILURES) this.#caught.clear();
    this.#caught.set(key, { time: monotonic(), awaitsRetry: !isRetry });
    return isRetry;
  }
}
