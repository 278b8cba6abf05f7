import { ERROR, type Level, parseLevel } from "../../shared/levels.js";
import type { LogRecord } from "../../shared/record.js";
import { bytesOf } from "../../shared/snapshot/size.js";
import { deliver, wantsLocation } from "../core/deliver.js";
import {
  checkHandler,
  Handler,
  type HandlerOptions,
  reportUnknownOptions,
} from "../core/handler.js";
import { checkCount } from "../core/options.js";
import { isActive } from "../core/plan.js";
import { state } from "../core/state.js";

const MAX_BYTES = 8e6;
/** A large `capacity` raises the budget, so that ordinary records fill it before the bytes do. */
const BYTES_PER_PLACE = 2000;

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
  readonly #maxBytes: number;
  readonly #held: LogRecord[] = [];
  #bytes = 0;

  constructor(options: MemoryHandlerOptions) {
    super({ name: "MemoryHandler", ...options });
    reportUnknownOptions(
      this,
      MemoryHandler,
      options ?? {},
      "target capacity flushLevel flushOnClose",
    );
    const { target, capacity = 100, flushLevel = ERROR, flushOnClose = true } = options ?? {};
    checkHandler(target);
    checkCount("capacity", capacity);
    this.target = target;
    this.#capacity = capacity;
    this.#maxBytes = Math.max(MAX_BYTES, capacity * BYTES_PER_PLACE);
    this.#flushLevel = parseLevel(flushLevel, state.levels);
    this.flushOnClose = flushOnClose;
    Object.defineProperty(this, "needsLocation", { get: () => wantsLocation(target) });
  }

  emit(record: LogRecord): void {
    this.#held.push(record);
    this.#bytes += bytesOf(record);
    if (record.level >= this.#flushLevel) return this.#release();
    while (this.#held.length > this.#capacity || this.#bytes > this.#maxBytes) {
      this.#bytes -= bytesOf(this.#held.shift() as LogRecord);
    }
  }

  #release(): void {
    this.#bytes = 0;
    // The target is on no logger's way, so the overrides of its level are looked up here.
    const override = [...state.layers].findLast(
      (layer) => layer.retunes === this.target && isActive(layer),
    );
    for (const record of this.#held.splice(0)) deliver(this.target, record, override?.handlerLevel);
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
