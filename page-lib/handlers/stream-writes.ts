// The writes that a stream has not finished. If writing logs, each write makes another for ever. An
// app that just logs fast looks the same, so after a few generations writing pauses: the app goes on
// logging through a pause, and a loop falls silent and starts again with the next write.
import type { LogRecord } from "../../shared/record.js";
import { bytesOf } from "../../shared/snapshot/size.js";
import { monotonic } from "../host/clock.js";
import type { Output } from "../host/node-support.js";
import { onProcessEnd, onProcessExit } from "../host/process.js";
import { outsideApp, Timer } from "../host/tasks.js";
import { isThenable, STALL_MS, waitWhileMoving } from "../host/waits.js";

const MAX_WAITING = 10_000;
const MAX_WAITING_BYTES = 32_000_000;

const GENERATIONS_BEFORE_PAUSE = 4;
const SILENT_PAUSES_OF_A_LOOP = 3;
const MIN_PAUSE_MS = 50;
const MAX_PAUSE_MS = 10_000;

interface Target {
  write(text: string, record: LogRecord): unknown;
  onFailure(error: unknown): void;
  onLoop(dropped: number): void;
  onExit(unwritten: number): void;
}

interface Line {
  text: string;
  record: LogRecord;
}

const bytesOfLine = ({ text, record }: Line): number => 2 * text.length + bytesOf(record);

export class Writes implements Output {
  isStalled = false;
  readonly #target: Target;
  /** Oldest first, each with its generation: one more than the write that it was logged during. */
  readonly #unfinished = new Map<Promise<void>, number>();
  readonly #pause = new Timer(() => this.#endSilentPause());
  #stopWatchingProcess: (() => void) | undefined;
  #stopWatchingExit: (() => void) | undefined;
  #held: Line[] = [];
  #bytes = 0;
  #silentPauses = 0;
  #busySince = 0;

  constructor(target: Target) {
    this.#target = target;
  }

  add(text: string, record: LogRecord): void {
    const line = { text, record };
    if (!this.#unfinished.size) {
      this.#silentPauses = 0;
      this.#release(0);
      return this.#write(line, 0);
    }
    if (this.#unfinished.size + this.#held.length >= MAX_WAITING || this.#bytes > MAX_WAITING_BYTES)
      throw new Error("the stream is not keeping up");
    const [during = 0] = this.#unfinished.values();
    if (during < GENERATIONS_BEFORE_PAUSE && !this.#held.length)
      return this.#write(line, during + 1);
    this.#held.push(line);
    this.#bytes += bytesOfLine(line);
  }

  async flush(): Promise<boolean> {
    this.#release(GENERATIONS_BEFORE_PAUSE);
    this.isStalled = !(await waitWhileMoving([...this.#unfinished.keys()], STALL_MS));
    return !this.isStalled;
  }

  close(): number {
    return this.#takeHeld().length;
  }

  #takeHeld(): Line[] {
    const lines = this.#held;
    this.#held = [];
    this.#pause.stop();
    this.#stopWatchingProcess?.();
    this.#stopWatchingProcess = undefined;
    for (const line of lines) this.#bytes -= bytesOfLine(line);
    this.#watchExit();
    return lines;
  }

  #release(generation: number): void {
    if (!this.#held.length) return;
    for (const line of this.#takeHeld()) {
      try {
        this.#write(line, generation);
      } catch (error) {
        this.#target.onFailure(error);
      }
    }
  }

  #write(line: Line, generation: number): void {
    const result = this.#target.write(line.text, line.record);
    if (!isThenable(result)) return;
    const bytes = bytesOfLine(line);
    const finish = (): void => {
      this.isStalled = false;
      this.#unfinished.delete(finished);
      this.#bytes -= bytes;
      this.#watchExit();
      if (this.#unfinished.size || !this.#held.length) return;
      // Longer than the writes took, so an app that logged during them would log during this too.
      const pauseMs = 2 * (monotonic() - this.#busySince);
      this.#pause.start(Math.min(Math.max(pauseMs, MIN_PAUSE_MS), MAX_PAUSE_MS));
      // An app that has finished will not log during the pause, so there is no need to sit it out.
      this.#stopWatchingProcess ??= onProcessEnd(() => this.#endSilentPause());
    };
    const fail = (error: unknown): void => {
      finish();
      this.#target.onFailure(error);
    };
    const finished = outsideApp(() => Promise.resolve(result).then(finish, fail));
    if (!this.#unfinished.size) this.#busySince = monotonic();
    this.#unfinished.set(finished, generation);
    this.#bytes += bytes;
    this.#watchExit();
  }

  /** Listens for the exit of a Node process for as long as that would cost lines. */
  #watchExit(): void {
    const unwritten = (): number => this.#unfinished.size + this.#held.length;
    if (unwritten()) {
      this.#stopWatchingExit ??= onProcessExit(() => this.#target.onExit(unwritten()));
    } else {
      this.#stopWatchingExit?.();
      this.#stopWatchingExit = undefined;
    }
  }

  #endSilentPause(): void {
    if (++this.#silentPauses > SILENT_PAUSES_OF_A_LOOP)
      this.#target.onLoop(this.#takeHeld().length);
    else this.#release(GENERATIONS_BEFORE_PAUSE);
  }
}
