import { checkCount, checkOptions } from "../core/options.js";
import { state } from "../core/state.js";

export interface DevtoolsOptions {
  /** False keeps no backlog and refuses every panel. It is the default in a content script. */
  enabled?: boolean;
  /** How many records are kept for a panel that opens later. */
  backlog?: number;
}

export function configureDevtools(options: DevtoolsOptions): void {
  checkOptions("configureDevtools", options, "enabled backlog");
  if (options.backlog !== undefined) checkCount("backlog", options.backlog, 0);
  state.observer?.configure(options);
}
