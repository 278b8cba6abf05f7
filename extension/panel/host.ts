// Time and tasks for a panel that may run inside the app, where the clock may be set, the timers
// faked and every task watched by zone.js.

interface Host {
  Zone?: { root?: { run<T>(fn: () => T): T } };
}

/** Runs `fn` outside any zone, so that no task it starts makes Angular check the page. */
export function outsideApp<T>(fn: () => T): T {
  const root = (globalThis as Host).Zone?.root;
  return root ? root.run(fn) : fn();
}

/** Milliseconds for measuring a wait. Fake timers replace `performance.now`, but not this. */
export const monotonic = (): number => new Event("").timeStamp;

/** In a microtask. Fake timers can hold back `queueMicrotask`, but not a promise. */
export const soon = (fn: () => void): void => outsideApp(() => void Promise.resolve().then(fn));

const atImport = { set: setTimeout, clear: clearTimeout };

/** One wait at a time, on both the current timers and those of import time: either may be fake. */
export class Timer {
  #startedOn: unknown;
  #cancels: (() => void)[] = [];

  constructor(private readonly fire: () => void) {}

  /** Leaves a wait that is under way alone, unless its timers have been swapped. */
  start(ms: number): this {
    if (this.#startedOn === setTimeout) return this;
    this.stop();
    this.#startedOn = setTimeout;
    const current = { set: setTimeout, clear: clearTimeout };
    const finish = (): void => {
      this.stop();
      this.fire();
    };
    for (const { set, clear } of current.set === atImport.set ? [current] : [current, atImport]) {
      const id = outsideApp(() => set(finish, ms));
      this.#cancels.push(() => clear(id));
    }
    return this;
  }

  stop(): void {
    this.#startedOn = undefined;
    for (const cancel of this.#cancels.splice(0)) cancel();
  }
}
