// Waiting on promises, unseen by the app's zone and never for ever.
import { outsideApp, Timer } from "./tasks.js";

/** How long a flush waits for a stream that finishes no write. */
export const STALL_MS = 3000;

/** Under zone.js, the platform's own promises are no instances of `Promise`. */
export const isThenable = (value: unknown): value is PromiseLike<unknown> =>
  typeof (value as PromiseLike<unknown> | undefined)?.then === "function";

/** Calls `fn` once the running code yields. Fake timers can hold `queueMicrotask`, but not this. */
export function soon(fn: () => void): void {
  outsideApp(() => void Promise.resolve().then(fn));
}

/** True once all of `work` is done, or false once none of it has ended for `stallMs`. */
export function waitWhileMoving(work: Promise<unknown>[], stallMs: number): Promise<boolean> {
  return new Promise((resolve) => {
    let left = work.length;
    if (!left) return resolve(true);
    const stall = new Timer(() => resolve(false), { keepsProcessAlive: true }).start(stallMs);
    const onEnd = (): void => {
      stall.stop();
      if (--left) stall.start(stallMs);
      else resolve(true);
    };
    outsideApp(() => work.forEach((each) => void each.then(onEnd, onEnd)));
  });
}
