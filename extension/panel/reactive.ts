// The two ways in which the panel's data tells views that it has changed. Small values are signals,
// one for each field. Data that is too large or too busy to copy is changed in place, and has a
// `Revision` beside it.
import { batch, effect, type Signal, signal, untracked } from "@preact/signals";

/** Stands for data that is changed in place. */
export class Revision {
  readonly #number = signal(0);
  #hasChanged = false;

  /** Makes the view that is being drawn depend on the data. */
  track(): void {
    void this.#number.value;
  }

  /** Only sets a flag, so it is cheap enough to call for every record. Views wait for `publish`. */
  markChanged(): void {
    this.#hasChanged = true;
  }

  /** Redraws the views that depend on the data, if it has changed. */
  publish(): void {
    if (this.#hasChanged) this.publishNow();
  }

  /** Redraws the views that depend on the data. */
  publishNow(): void {
    this.#hasChanged = false;
    this.#number.value = this.#number.peek() + 1;
  }
}

class SignalFields<Fields extends object> {
  readonly #signals = new Map<string, Signal<unknown>>();

  constructor(initial: Fields) {
    for (const [name, value] of Object.entries(initial)) {
      const field = signal<unknown>(value);
      this.#signals.set(name, field);
      Object.defineProperty(this, name, { get: () => field.value, enumerable: true });
    }
  }

  protected write(change: Partial<Fields>): void {
    batch(() => {
      for (const [name, field] of this.#signals)
        if (name in change) field.value = change[name as keyof Fields];
    });
  }
}

/**
 * The base of a store. Each field of the initial value becomes a read-only property with a signal
 * of its own, so a view that reads `layout.tab` does not redraw when `layout.theme` changes.
 */
export const Store = SignalFields as new <Fields extends object>(
  initial: Fields,
) => SignalFields<Fields> & Readonly<Fields>;

/** Calls `react` now, and whenever something that `read` reads has changed. */
export function watch(read: () => unknown, react: () => void): void {
  effect(() => {
    read();
    try {
      untracked(react);
    } catch (error) {
      // An effect that throws is never run again, so the error is reported from outside it.
      void Promise.reject(error);
    }
  });
}
