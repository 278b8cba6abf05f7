import { ERROR, type Level, parseLevel } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import {
  checkHandler,
  deliver,
  Handler,
  type HandlerOptions,
  wantsLocation,
} from "../core/handler.js";
import { checkCount } from "../core/options.js";
import { state } from "../core/state.js";

export interface MemoryHandlerOptions extends HandlerOptions {
  target: Handler;
  /** How many records are held. Older ones are forgotten. 100 by default. */
  capacity?: number;
  /** A record at this level or above releases them. ERROR by default. */
  flushLevel?: Level;
  /** False forgets what is held at closing, instead of releasing it. */
  flushOnClose?: boolean;
}

/** Holds the latest records, and releases them to a target when an error comes. */
export class MemoryHandler extends Handler {
  readonly target: Handler;
  readonly #capacity: number;
  readonly #flushLevel: number;
  readonly #held: LogRecord[] = [];

  constructor(options: MemoryHandlerOptions) {
    super({ name: "MemoryHandler", ...options });
    const { target, capacity = 100, flushLevel = ERROR, flushOnClose = true } = options ?? {};
    checkHandler(target);
    checkCount("capacity", capacity);
    this.target = target;
    this.#capacity = capacity;
    this.#flushLevel = parseLevel(flushLevel, state.levels);
    this.flushOnClose = flushOnClose;
    Object.defineProperty(this, "needsLocation", { get: () => wantsLocation(target) });
  }

  emit(record: LogRecord): void {
    this.#held.push(record);
    if (record.level >= this.#flushLevel) this.#release();
    else if (this.#held.length > this.#capacity) this.#held.shift();
  }

  #release(): void {
    for (const record of this.#held.splice(0)) deliver(this.target, record);
  }

  override flush(): void | Promise<void> {
    this.#release();
    return this.target.flush();
  }

  /** Flushes the target but leaves it open, since it may serve others. */
  override close(): void | Promise<void> {
    if (!this.flushOnClose) this.#held.length = 0;
    return this.flush();
  }
}
