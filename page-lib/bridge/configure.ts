import { checkCount, checkOptions } from "../core/options.js";
import { state } from "../core/state.js";

/** The options of `configureDevtools`. One that is left out keeps its value. */
export interface DevtoolsOptions {
  /** False keeps no backlog and refuses every panel. It is the default in a content script. */
  enabled?: boolean;
  /** How many records are kept for a panel that opens later. */
  backlog?: number;
  /**
   * True keeps the calls that levels hide from now on, so that a DevTools that opens after an error
   * can show what led to it. By default they are kept only while DevTools is open.
   */
  rewind?: boolean;
}

/** Sets what the page keeps for the DevTools panel, and whether it talks to one at all. */
export function configureDevtools(options: DevtoolsOptions): void {
  checkOptions("configureDevtools", options, "enabled backlog rewind");
  if (options.backlog !== undefined) checkCount("backlog", options.backlog, 0);
  if (options.rewind !== undefined && typeof options.rewind !== "boolean")
    throw new TypeError(
      `rewind must be true or false, not a value of type ${typeof options.rewind}.`,
    );
  state.observer?.configure(options);
}
