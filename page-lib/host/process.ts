// The end of a Node process. The library's timers do not hold a process open, so whatever waits on
// one needs a last chance to act.
import { nodeSupport } from "./node-support.js";

const doNothing = (): void => {};

/**
 * Calls `listener` whenever Node's event loop has run dry, and never in a browser. Work that the
 * listener starts keeps the process going, and the listener is called again after that work.
 * Returns a function that stops listening.
 */
export const onProcessEnd = (listener: () => void): (() => void) =>
  nodeSupport.onProcessEnd?.(listener) ?? doNothing;

/**
 * Calls `listener` as a Node process exits, which includes a crash and `process.exit()`. Only
 * synchronous work is still done then. Returns a function that stops listening.
 */
export const onProcessExit = (listener: () => void): (() => void) =>
  nodeSupport.onProcessExit?.(listener) ?? doNothing;
