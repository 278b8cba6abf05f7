// Gives a handler its last attempt when a Node process has nothing else to do.
import { onProcessEnd, onProcessExit } from "../host/process.js";
import { Timer } from "../host/tasks.js";

export interface ProcessListener {
  /** The work that it starts delays the end, and it is then called again. */
  onEnd(isFirst: boolean): void;
  /** Also at a crash and at `process.exit()`. Nothing can be sent any more. */
  onExit(): void;
}

export class ProcessLife {
  readonly #stops: (() => void)[];
  readonly #oneMoreTurn = new Timer(() => {}, { keepsProcessAlive: true });
  #hasEndedBefore = false;

  constructor(listener: ProcessListener) {
    this.#stops = [
      onProcessExit(() => listener.onExit()),
      onProcessEnd(() => {
        const isFirst = !this.#hasEndedBefore;
        this.#hasEndedBefore = true;
        listener.onEnd(isFirst);
      }),
    ];
  }

  stop(): void {
    for (const stop of this.#stops) stop();
  }

  /**
   * The record may come from another `beforeExit` listener, after ours has run. Node calls ours again
   * only if the event loop has had more to do.
   */
  noteRecord(): void {
    if ("process" in globalThis) this.#oneMoreTurn.start(0);
  }
}
