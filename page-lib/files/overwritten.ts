import { reportHandler } from "../core/deliver.js";
import type { Handler } from "../core/handler.js";

const MAX_NAMES = 10_000;
const MAX_BYTES = 2_000_000;

/** The files that a handler in `overwrite` mode has replaced, and must not replace again. */
export class Overwritten {
  readonly #handler: Handler;
  readonly #names = new Set<string>();
  #bytes = 0;

  constructor(handler: Handler) {
    this.#handler = handler;
  }

  /** Forgetting a name would wipe that file twice, so past the limit new ones are appended to. */
  isDue(name: string): boolean {
    if (this.#names.has(name)) return false;
    if (this.#names.size < MAX_NAMES && this.#bytes < MAX_BYTES) return true;
    reportHandler(this.#handler, "it has overwritten too many files, and appends to further ones");
    return false;
  }

  add(name: string): void {
    this.#names.add(name);
    this.#bytes += 2 * name.length;
  }
}
