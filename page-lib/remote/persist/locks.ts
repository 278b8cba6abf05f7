// A Web Lock says that a session is alive. The browser releases it when the page ends in any way,
// a crash included, so no tab has to guess from a clock whether another is still there.
import { lockNameOf } from "./database.js";

/** Resolves once the session's lock is held, which it stays until `signal` aborts. */
export function holdLock(session: string, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    const hold = (): Promise<unknown> | void => {
      resolve();
      if (!signal.aborted)
        return new Promise((release) => signal.addEventListener("abort", release));
    };
    navigator.locks.request(lockNameOf(session), hold).catch(reject);
  });
}

/** Runs `task` once the session has ended. Rejects if `signal` aborts first. */
export async function afterSession(
  session: string,
  signal: AbortSignal,
  task: () => Promise<void>,
): Promise<void> {
  await navigator.locks.request(lockNameOf(session), { signal }, task);
}

/** The names of the locks that are held. */
export async function heldLocks(): Promise<Set<string | undefined>> {
  const { held = [] } = await navigator.locks.query();
  return new Set(held.map(({ name }) => name));
}
