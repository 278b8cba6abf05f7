// A `Logger` object is a view: a node of the tree, and a binding that it adds to each call.
import type { Binding } from "../types/call.js";
import type { LoggerNode } from "../types/tree.js";

export interface LoggerView {
  node: LoggerNode;
  binding: Binding;
}

/** The key of the function that gives a logger's view. It is the same in every copy of the library. */
export const VIEW = Symbol.for("logtree.view");

/** The binding of a logger as `getLogger` gives it. */
export const UNBOUND: Binding = { fields: [], skip: 0 };
