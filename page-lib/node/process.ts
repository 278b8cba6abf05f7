// The events of the process. No listener here keeps it alive, or changes how it ends.
import type { Subscribe, Uncaught } from "../host/node-support.js";
import { fanOut, listenTo } from "./fan-out.js";

/** Bundlers and edge runtimes supply a `process` too, but with no version of Node or no events. */
export function isNode(): boolean {
  const { process } = globalThis as { process?: Partial<NodeJS.Process> };
  return !!process?.versions?.node && typeof process.on === "function";
}

export const onProcessEnd = fanOut((notify) => listenTo(process, "beforeExit", () => notify()));

export const onProcessExit = fanOut((notify) => listenTo(process, "exit", () => notify()));

/** True from the first listener of `exit` on. A listener that is added then is never called. */
export const isExiting = (): boolean => !!(process as { _exiting?: boolean })._exiting;

/** A listener of `uncaughtException` itself would stop the crash. Its monitor only watches. */
export const onUncaught: Subscribe<Uncaught> = (listener) =>
  listenTo(process, "uncaughtExceptionMonitor", (error: unknown, origin: unknown) => {
    const isHandled =
      process.listenerCount("uncaughtException") > 0 ||
      process.hasUncaughtExceptionCaptureCallback?.();
    listener({ error, isRejection: origin === "unhandledRejection", isPrinted: !isHandled });
  });
