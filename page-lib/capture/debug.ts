import { DEBUG } from "../../shared/levels.js";
import { write } from "../core/dispatch.js";
import { getLogger, nodeOf } from "../core/get-logger.js";
import type { LoggerNode } from "../types/tree.js";
import { applyFormatters, type Formatters, translateDebug } from "./debug-format.js";
import { type Debugger, HiddenDebugCalls } from "./debug-hidden.js";
import { debugLevels } from "./debug-levels.js";
import { patchPackage, unwrapDefault } from "./patch.js";

/** The default export of the `debug` package. */
export interface DebugPackage {
  enabled(namespace: string): boolean;
  formatters: object;
}

/** The steps that the package looks up on itself at each call. */
interface DebugInternals extends DebugPackage {
  (namespace: string): Debugger;
  formatters: Formatters;
  namespaces?: unknown;
  log: unknown;
  save(namespaces: unknown): void;
  coerce(value: unknown): unknown;
  formatArgs(this: Debugger, args: unknown[]): void;
}

/**
 * Brings users of the `debug` package into the tree: `app:db` logs to `app.db` at DEBUG, below
 * `prefix` if one is given. Returns a function that undoes it.
 */
export function captureDebug(
  debug: DebugPackage,
  { prefix = "" }: { prefix?: string } = {},
): () => void {
  const theirs = unwrapDefault(debug) as DebugInternals;
  if (typeof theirs?.enabled !== "function") {
    throw new TypeError('captureDebug takes the default export of the "debug" package.');
  }
  const nodeFor = (namespace: string): LoggerNode =>
    nodeOf(getLogger(prefix).getChild(String(namespace).replaceAll(":", ".")));

  return patchPackage(theirs, (patch) => {
    const { enabled, save, coerce, formatArgs } = theirs;
    const levels = debugLevels(enabled);
    const hiddenCalls = new HiddenDebugCalls(theirs, () => theirs.formatters);
    let { namespaces } = theirs;
    // Each debugger caches `enabled` until `namespaces` changes, so it must never seem the same.
    patch(theirs, "namespaces", {
      get: () => new String(namespaces ?? ""),
      set: (value: unknown) => (namespaces = value),
    });
    patch(theirs, "enabled", {
      value(namespace: string): boolean {
        const node = hiddenCalls.isProbing ? undefined : nodeFor(namespace);
        if (node && levels.isEnabled(node, namespace)) return true;
        // The package will not call `log`, so this is the call that the panel counts as hidden.
        if (node) node.hidden++;
        // If the app has since replaced one of these steps, it would be handed the hidden call.
        const canDivert = theirs.coerce === holdMessage && theirs.formatArgs === restoreMessage;
        // This is no tail call, whose frame Safari would drop.
        return canDivert && !!hiddenCalls.letsThrough(node);
      },
    });
    // `enable` and `disable` both call it, even when they were imported before the capture.
    patch(theirs, "save", {
      value(setting: unknown): void {
        save(setting);
        levels.restart();
      },
    });

    function log(this: Debugger, ...values: unknown[]): void {
      const node = nodeFor(this.namespace);
      // Only a debugger whose `enabled` was assigned gets here against the tree's levels.
      if (!levels.isEnabled(node, this.namespace)) levels.turnOn(node);
      const translate = (args: unknown[]): unknown[] =>
        translateDebug(args, theirs.formatters, this);
      write(node, { fields: [], skip: 1, translate }, DEBUG, values);
    }
    patch(theirs, "log", { value: log });

    // Between `coerce` and `formatArgs` the package turns errors and objects into text. Given an
    // empty message it does nothing there, and the real one is put back afterwards.
    let message: unknown;
    function holdMessage(value: unknown): string {
      message = value;
      return "";
    }
    function restoreMessage(this: Debugger, args: unknown[]): void {
      [args[0], message] = [message, undefined];
      if (hiddenCalls.take(this, args) || (this.log || theirs.log) === log) return;
      // A `log` function that the app chose still gets what the package would give it.
      args[0] = coerce(args[0]);
      args.splice(0, args.length, ...applyFormatters(args, theirs.formatters, this));
      formatArgs.call(this, args);
    }
    patch(theirs, "coerce", { value: holdMessage });
    patch(theirs, "formatArgs", { value: restoreMessage });

    return () => {
      theirs.namespaces = namespaces;
      levels.restore();
    };
  });
}
