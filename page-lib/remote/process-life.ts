// Gives a handler its last attempt when a Node process has nothing else to do.
import { onProcessEnd } from "../host/process.js";
import { Timer } from "../host/tasks.js";

export class ProcessLife {
  readonly stop: () => void;
  readonly #oneMoreTurn = new Timer(() => {}, { keepsProcessAlive: true });
  #hasEndedBefore = false;

  /** The work that `onEnd` starts delays the end, and it is then called again. */
  constructor(onEnd: (isFirst: boolean) => void) {
    this.stop = onProcessEnd(() => {
      const isFirst = !this.#hasEndedBefore;
      this.#hasEndedBefore = true;
      onEnd(isFirst);
    });
  }

  /**
   * The record may come from another `beforeExit` listener, after ours has run. Node calls ours again
   * only if the event loop has had more to do.
   */
  noteRecord(): void {
    if ("process" in globalThis) this.#oneMoreTurn.start(0);
  }
}
