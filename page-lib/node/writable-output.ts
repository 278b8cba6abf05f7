// Lines on their way to one of Node's writable streams. A line goes straight to the stream while that
// has room, and is held here while it has none. It counts as written when the stream calls back.
import type { Losses, Output } from "../host/node-support.js";
import { Timer } from "../host/tasks.js";
import { STALL_MS } from "../host/waits.js";
import { isFileStream, writeFileNow } from "./file-stream.js";
import { isExiting, onProcessExit } from "./process.js";
import { eventsOf, type Writable } from "./stream-events.js";

const MAX_HELD_BYTES = 32_000_000;
const OVERHEAD_BYTES = 64;
/**
 * A file stream writes once for each turn of the event loop. Filled only to its high-water mark of
 * 16 kB, it would fall behind a busy server, however fast the disk.
 */
const FILE_BATCH_BYTES = 1_000_000;

interface Line {
  text: string;
  bytes: number;
}

class WritableOutput implements Output {
  isStalled = false;
  readonly #stream: Writable;
  readonly #losses: Losses;
  /** Oldest first. */
  readonly #held = new Set<Line>();
  #heldBytes = 0;
  #isReleasing = false;
  // Lines are counted, not tracked, since a stream calls back in order. That lets all writes share
  // one callback, for which Node keeps nothing when a write finishes at once.
  #given = 0;
  #calledBack = 0;
  /** The first so many lines are written, or counted as lost. */
  #settled = 0;
  /** The first so many lines need no counting when they call back with an error. */
  #writtenOff = 0;
  /** Each is a `flush()` that waits. */
  readonly #onProgress = new Set<() => void>();
  #stopWatchingFailure: (() => void)[] | undefined;
  #stopWatchingRoom: (() => void)[] | undefined;
  #stopWatchingExit: (() => void) | undefined;

  constructor(stream: Writable, losses: Losses) {
    this.#stream = stream;
    this.#losses = losses;
    this.#watchFailure();
  }

  add(text: string): void {
    if (this.#isShut()) throw this.#failure();
    this.#watchFailure();
    // Holding what the stream's own `write` logs during a release would make the release endless.
    const mustWait = this.#held.size > 0 || this.#isFull();
    if (mustWait && !this.#isReleasing) this.#hold(text);
    else if (isExiting() && isFileStream(this.#stream)) this.#hold(text);
    else this.#write(text);
    if (isExiting() && !this.#isReleasing) this.#finishAtExit();
    else this.#update();
  }

  async flush(): Promise<boolean> {
    const last = this.#given + this.#held.size;
    this.isStalled = !(await this.#waitUntilSettled(last));
    return !this.isStalled;
  }

  close(): number {
    const discarded = this.#takeHeld().length;
    this.#update();
    // The error of one of our writes may be yet to come, and must not end the process.
    if (this.#settled === this.#given && !this.#hasFailed()) {
      this.#stopWatchingFailure?.forEach((stop) => stop());
      this.#stopWatchingFailure = undefined;
    }
    return discarded;
  }

  #hasFailed(): boolean {
    return !!this.#stream.errored || this.#stream.destroyed;
  }

  #isShut(): boolean {
    return this.#hasFailed() || !this.#stream.writable || this.#stream.writableEnded;
  }

  /** A write that was larger than the mark asks for a `drain` even if it finished at once. */
  #isFull(): boolean {
    return this.#stream.writableNeedDrain && this.#stream.writableLength > 0;
  }

  #failure(): unknown {
    return this.#stream.errored ?? new Error("the stream is closed");
  }

  #write(text: string): void {
    this.#stream.write(text, this.#afterWrite);
    this.#given++;
  }

  readonly #afterWrite = (error?: Error | null): void => {
    this.#calledBack++;
    this.isStalled = false;
    if (error && this.#calledBack > this.#writtenOff) this.#losses.onLoss(1, error);
    this.#update();
    for (const notify of this.#onProgress) notify();
  };

  #hold(text: string): void {
    const bytes = Buffer.byteLength(text) + OVERHEAD_BYTES;
    if (this.#heldBytes + bytes > MAX_HELD_BYTES) throw new Error("the stream is not keeping up");
    this.#held.add({ text, bytes });
    this.#heldBytes += bytes;
  }

  #takeHeld(): string[] {
    const texts = [...this.#held].map(({ text }) => text);
    this.#held.clear();
    this.#heldBytes = 0;
    return texts;
  }

  /** Gives the stream held lines until it is full, and has been given `leastBytes`. */
  #release(leastBytes: number): void {
    let released = 0;
    this.#isReleasing = true;
    for (const line of this.#held) {
      if (this.#isShut() || (released >= leastBytes && this.#isFull())) break;
      this.#held.delete(line);
      this.#heldBytes -= line.bytes;
      released += line.bytes;
      try {
        this.#write(line.text);
      } catch (error) {
        this.#losses.onLoss(1, error);
      }
    }
    this.#isReleasing = false;
    this.#update();
  }

  /** Brings the count of settled lines up to date, and listens only for what still matters. */
  #update(): void {
    // An empty buffer also tells of writes whose callback is yet to come, or that a test's spy took.
    const hasWrittenAll = !this.#stream.writableLength && !this.#hasFailed();
    const finished = hasWrittenAll ? this.#given : this.#calledBack;
    this.#settled = Math.max(this.#settled, finished);

    if (this.#held.size) this.#stopWatchingRoom ??= this.#watchRoom();
    else {
      this.#stopWatchingRoom?.forEach((stop) => stop());
      this.#stopWatchingRoom = undefined;
    }

    if (this.#held.size || this.#settled < this.#given) {
      this.#stopWatchingExit ??= onProcessExit(() => this.#finishAtExit());
    } else {
      this.#stopWatchingExit?.();
      this.#stopWatchingExit = undefined;
    }
  }

  #watchRoom(): (() => void)[] {
    const { onDrain, onEnding } = eventsOf(this.#stream);
    const batchBytes = isFileStream(this.#stream) ? FILE_BATCH_BYTES : 0;
    return [onDrain(() => this.#release(batchBytes)), onEnding(() => this.#release(Infinity))];
  }

  #watchFailure(): void {
    if (this.#stopWatchingFailure) return;
    const { onError, onClose } = eventsOf(this.#stream);
    this.#stopWatchingFailure = [
      onError((error) => {
        this.#losses.onLoss(0, error);
        // An error that the app emits by hand leaves the stream working.
        if (this.#isShut()) this.#loseAll(error);
      }),
      onClose(() => this.#loseAll(this.#failure())),
    ];
  }

  #loseAll(why: unknown): void {
    this.#writeOff((count) => this.#losses.onLoss(count, why));
  }

  /** Gives up on every unsettled line, and tells how many there were, if any. */
  #writeOff(tell: (count: number) => void): void {
    this.#update();
    const count = this.#takeHeld().length + this.#given - this.#settled;
    if (this.#settled < this.#given) this.#settled = this.#writtenOff = this.#given;
    if (count) tell(count);
    this.#update();
    for (const notify of this.#onProgress) notify();
  }

  #waitUntilSettled(last: number): Promise<boolean> {
    const isDone = (): boolean => {
      this.#update();
      return this.#settled >= Math.min(last, this.#given + this.#held.size);
    };
    return new Promise((resolve) => {
      const finish = (): void => {
        stall.stop();
        this.#onProgress.delete(onProgress);
        resolve(isDone());
      };
      const onStall = (): void => {
        // A stream may be destroyed without an event.
        if (this.#stream.destroyed) this.#loseAll(this.#failure());
        finish();
      };
      const onProgress = (): void => {
        stall.stop();
        if (isDone()) finish();
        else stall.start(STALL_MS);
      };
      const stall = new Timer(onStall, { keepsProcessAlive: true });
      this.#onProgress.add(onProgress);
      onProgress();
    });
  }

  #finishAtExit(): void {
    const texts = [...this.#held].map(({ text }) => text);
    if (writeFileNow(this.#stream, this.#afterWrite, texts)) {
      this.#takeHeld();
      this.#settled = this.#given;
      return;
    }
    // A stream that writes synchronously may still take the rest.
    this.#release(Infinity);
    this.#writeOff((count) => this.#losses.onExit(count));
  }
}

/** By its shape, so that the streams of `readable-stream` and an HTTP response count too. */
const isWritable = (target: Partial<Writable>): target is Writable =>
  typeof target.on === "function" &&
  typeof target.removeListener === "function" &&
  typeof target.writableLength === "number" &&
  typeof target.writable === "boolean";

export const outputTo = (target: object, losses: Losses): Output | undefined =>
  isWritable(target) ? new WritableOutput(target, losses) : undefined;
