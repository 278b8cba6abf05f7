// Timers and listeners that the app neither notices nor can stall.

interface Host {
  Zone?: { root?: { run<T>(fn: () => T): T } };
}

/** Runs `fn` outside any zone of zone.js, so that no task it starts makes Angular check the page. */
export function outsideApp<T>(fn: () => T): T {
  const root = (globalThis as Host).Zone?.root;
  return root ? root.run(fn) : fn();
}

/** Listens on the global object, where it has events. Returns a function that stops. */
export function listen<E extends Event>(type: string, listener: (event: E) => void): () => void {
  const handle = listener as EventListener;
  outsideApp(() => globalThis.addEventListener?.(type, handle, { capture: true }));
  return () => globalThis.removeEventListener?.(type, handle, { capture: true });
}

const atImport = { set: globalThis.setTimeout, clear: globalThis.clearTimeout };

export interface TimerOptions {
  /** Makes Node wait for the timer. Set it when a promise that the app may await depends on it. */
  keepsProcessAlive?: boolean;
}

/**
 * Calls a function after a wait. Fake timers may be put in or taken out during it, so it waits on
 * both the current timers and those of import time, and the first to fire counts.
 * By default a Node process that has nothing else to do ends without waiting for it.
 */
export class Timer {
  readonly #fire: () => void;
  readonly #keepsProcessAlive: boolean;
  #startedOn: unknown;
  #cancels: (() => void)[] = [];

  constructor(fire: () => void, { keepsProcessAlive = false }: TimerOptions = {}) {
    this.#fire = fire;
    this.#keepsProcessAlive = keepsProcessAlive;
  }

  /** Leaves a wait that is under way alone, unless its timers have been swapped. */
  start(ms: number): this {
    if (this.#startedOn === setTimeout) return this;
    this.stop();
    const current = { set: setTimeout, clear: clearTimeout };
    const clocks = current.set === atImport.set ? [current] : [current, atImport];
    this.#startedOn = current.set;
    this.#cancels = clocks.map(({ set, clear }) => {
      const id = outsideApp(() => set(() => (this.stop(), this.#fire()), ms));
      if (!this.#keepsProcessAlive) (id as { unref?(): void } | undefined)?.unref?.();
      return () => clear(id);
    });
    return this;
  }

  stop(): void {
    this.#startedOn = undefined;
    for (const cancel of this.#cancels.splice(0)) cancel();
  }
}
