import { setTimeout as pause } from "node:timers/promises";

/**
 * Asks until the answer is truthy, and returns it. An error counts as "not yet".
 * @template T
 * @param {string} what
 * @param {() => T | Promise<T>} ask
 * @returns {Promise<Exclude<NonNullable<T>, false>>}
 */
export async function until(what, ask, timeout = 60_000) {
  let cause;
  for (const deadline = Date.now() + timeout; Date.now() < deadline; await pause(50)) {
    try {
      const answer = await ask();
      if (answer) return /** @type {Exclude<NonNullable<T>, false>} */ (answer);
    } catch (error) {
      cause = error;
    }
  }
  throw new Error(`Timed out waiting for ${what}`, { cause });
}

/**
 * @param {import("./types.js").Script} fn
 * @param {unknown[]} args
 */
export const callSource = (fn, args) => `(${fn})(...${JSON.stringify(args)})`;
