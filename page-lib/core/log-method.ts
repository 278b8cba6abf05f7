// The methods `debug`, `info` and so on. A hidden call ends here, so this is the hottest code we have.
import { isOnlyCounted, keep } from "../rewind/keep.js";
import type { Binding } from "../types/call.js";
import type { LoggerNode } from "../types/tree.js";
import { write } from "./dispatch.js";
import { gateOf } from "./plan.js";

/** Takes a message, or a function that makes one, and then values. */
export type LogMethod = (message?: unknown, ...args: unknown[]) => void;

/** More arguments than this may have nearly filled the stack, and passing them on would overflow it. */
const MAX_ARGUMENTS = 10_000;
const TOO_MANY = `[cut: over ${MAX_ARGUMENTS} arguments]`;

const listOf = (...values: unknown[]): unknown[] => values;

/**
 * A log method is a closure, so that `promise.catch(log.error)` works. It is never replaced by an
 * empty function, so that a method kept in a variable follows later level changes.
 */
export const makeLogMethod =
  (node: LoggerNode, binding: Binding, level: number): LogMethod =>
  (...args) => {
    const isHidden = level < gateOf(node);
    if (isHidden) {
      node.hidden++;
      const isKept = level >= node.keepFrom && !isOnlyCounted(node);
      if (!isKept) return;
    }
    // If `args` itself were passed on, the engine would make that array for hidden calls too.
    const values = args.length > MAX_ARGUMENTS ? [args[0], TOO_MANY] : listOf(...args);
    // No `return write(...)`: Safari drops the frame of a tail call, and frames are counted.
    if (isHidden) keep(node, binding, level, values, 0);
    else write(node, binding, level, values);
  };
