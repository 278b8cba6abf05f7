import { DEBUG } from "../../shared/levels.js";
import { getLogger, type Logger } from "../core/logger.js";
import { patchPackage } from "./patch.js";

/** The default export of the `debug` package. */
export interface DebugPackage {
  enabled(namespace: string): boolean;
  formatters: object;
}

/**
 * Brings users of the `debug` package into the tree: `app:db` logs to `app.db` at DEBUG, below
 * `prefix` if one is given. Returns a function that undoes it.
 */
export function captureDebug(
  debug: DebugPackage,
  { prefix = "" }: { prefix?: string } = {},
): () => void {
  if (typeof debug?.enabled !== "function") {
    throw new TypeError('captureDebug takes the default export of the "debug" package.');
  }
  return patchPackage(debug, (patch) => {
    const wasEnabled = debug.enabled;
    let namespaces = (debug as { namespaces?: unknown }).namespaces;
    const seen = new WeakSet<Logger>();
    const loggerFor = (namespace: string): Logger => {
      const logger = getLogger(prefix).getChild(String(namespace).replaceAll(":", "."));
      // What the package's own setting had turned on stays on.
      if (!seen.has(logger) && !logger.level && wasEnabled(namespace)) logger.setLevel(DEBUG);
      seen.add(logger);
      return logger;
    };
    // Each debugger caches `enabled` until `namespaces` changes, so it must never seem the same.
    patch(debug, "namespaces", {
      get: () => new String(namespaces ?? ""),
      set: (value: unknown) => (namespaces = value),
    });
    patch(debug, "enabled", {
      value(namespace: string): boolean {
        const logger = loggerFor(namespace);
        const isEnabled = logger.isEnabledFor(DEBUG);
        // The package will not call `log`, so this is the call that the panel counts as hidden.
        if (!isEnabled) logger.debug();
        return isEnabled;
      },
    });
    patch(debug, "formatArgs", { value: () => {} });
    // Objects must reach the snapshot as objects.
    for (const letter of "oO") patch(debug.formatters, letter, { value: undefined });
    patch(debug, "log", {
      value(this: { namespace: string }, ...values: unknown[]): void {
        loggerFor(this.namespace)
          .skipFrames(2)
          .debug(...values);
      },
    });
    return () => Object.assign(debug, { namespaces });
  });
}
