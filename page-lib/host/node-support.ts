// The code that only Node needs lives in node/, which browser bundles leave out. The rest of the
// library reaches it through this object, which is empty in every other runtime. All copies of the
// library share it, so its shape is a contract between releases: only add to it.
import type { LogRecord } from "../../shared/record.js";
import { shared } from "./shared.js";

/** The lines that a `StreamHandler` has given to its target, until they are written. */
export interface Output {
  /** A flush gave up, and no write has finished since. */
  readonly isStalled: boolean;
  /** Throws if the line cannot be taken. */
  add(text: string, record: LogRecord): void;
  /** Waits for the lines added so far. False if the target stalls. */
  flush(): Promise<boolean>;
  /** Lets go of the target. Returns how many lines were never given to it. */
  close(): number;
}

/** Hears of the lines that will not be written. */
export interface Losses {
  /** A failure may cost no line at all. */
  onLoss(count: number, why: unknown): void;
  onExit(count: number): void;
}

export interface Uncaught {
  error: unknown;
  isRejection: boolean;
  /** Node prints the error itself, unless the app handles it. */
  isPrinted: boolean;
}

/** Adds a listener, and returns a function that removes it. */
export type Subscribe<Event = void> = (listener: (event: Event) => void) => () => void;

export interface NodeSupport {
  onProcessEnd: Subscribe;
  onProcessExit: Subscribe;
  onUncaught: Subscribe<Uncaught>;
  /** Gives nothing if the target is not one of Node's writable streams. */
  outputTo(target: object, losses: Losses): Output | undefined;
  /** The text for the console method of this name. Gives nothing if the console is a page's. */
  terminalText(record: LogRecord, method: string, colors: boolean): string | undefined;
  /** Waits for what the console has printed to leave the process. */
  flushConsole(): Promise<unknown> | undefined;
}

export const nodeSupport = shared<Partial<NodeSupport>>("logtree.node.1", {});
