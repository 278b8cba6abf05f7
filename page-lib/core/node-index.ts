// Finds a logger's node by name. The index is weak, so that loggers past the limit can be collected.
// A runtime without weak references indexes only the nodes that are in the tree.
import type { LoggerNode } from "../types/tree.js";
import { state } from "./state.js";

const collected =
  typeof WeakRef === "function" && typeof FinalizationRegistry === "function"
    ? new FinalizationRegistry<string>((name) => {
        if (!findNode(name)) state.nodes.delete(name);
      })
    : undefined;

export const findNode = (name: string): LoggerNode | undefined => state.nodes.get(name)?.deref();

export function indexNewNode(node: LoggerNode): void {
  if (!collected) return;
  state.nodes.set(node.name, new WeakRef(node));
  collected.register(node, node.name);
}

export function indexAdoptedNode(node: LoggerNode): void {
  if (!collected) state.nodes.set(node.name, { deref: () => node });
}
