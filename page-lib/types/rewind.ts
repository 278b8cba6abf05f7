// What the core and the shared state know of Rewind. The feature itself is in ../rewind/.
import type { LogRecord } from "../../shared/record.js";
import type { Destination } from "../../shared/routing.js";
import type { ScopePath } from "../../shared/scope-path.js";
import type { AnyHandler, Delivery } from "./handler.js";
import type { LoggerNode, RunningScope } from "./tree.js";

/** A call that a level hid, kept so that it can become a record later. */
export interface KeptCall {
  /** Rises in the order of the calls. */
  readonly id: number;
  readonly node: LoggerNode;
  readonly level: number;
  readonly time: number;
  readonly scopes: ScopePath;
  /** An estimate of the memory that it holds. */
  readonly bytes: number;
  /** The number of the bridge's last entry at the time, which places it among the records. */
  after: number;
  /** Whether `rewind` has sent it to the handlers. */
  isSent: boolean;
  /** The call's record, redacted by the rules in force when it was made and by any added since. */
  toRecord(): LogRecord;
}

/** Something that wants hidden calls: an open panel, or one call of `rewind`. */
export interface Keeper {
  /** The lowest level that it wants from this logger. */
  levelFor(node: LoggerNode): number;
  keep(call: KeptCall): void;
}

/** What `rewind` does around the delivery of one live record. */
export interface Trail {
  /** Sends the earlier records to a handler that is about to take this one. */
  sendTo(destination: Destination<AnyHandler>, scope?: RunningScope): void;
  /** Called once every handler has been offered the record. */
  finish(delivery?: Delivery): void;
}

/** Rewind's part of the shared state. */
export interface Keeping {
  keepers: readonly Keeper[];
  /** How many hidden calls were kept. */
  kept: number;
  /** How many hidden calls were only counted, for lack of time. */
  skipped: number;
  /** True while a call is being copied. */
  isBusy: boolean;
  /** `rewind` sets this, so that an app that never calls it does not ship the code. */
  trailBefore?: (node: LoggerNode, level: number, scopes: ScopePath) => Trail | undefined;
}
