import { ROOT } from "../../shared/logger-names.js";
import { nodeSupport } from "../host/node-support.js";
import { resetBudget } from "../rewind/keep.js";
import type { AnyHandler } from "../types/handler.js";
import { awaitAtFlush, reportHandler } from "./deliver.js";
import { checkHandler, type Handler } from "./handler.js";
import { removeLayer } from "./layers.js";
import { changed, defaultSettings, state } from "./state.js";
import { adopt, freshSettings, nodeFor, updateNode } from "./tree.js";

/** Sets the handler for records that meet no other. `null` drops them. */
export function setFallbackHandler(handler: Handler | null): void {
  if (handler !== null) checkHandler(handler);
  state.fallback = handler;
  changed();
}

/** Flushes or closes a handler, and reports a failure. It returns a promise only if the handler does. */
function attempt(handler: AnyHandler, step: "flush" | "close"): Promise<void> | undefined {
  const report = (error: unknown): undefined => void reportHandler(handler, error);
  try {
    const result = handler[step]();
    return result ? Promise.resolve(result).then(undefined, report) : undefined;
  } catch (error) {
    return report(error);
  }
}

/** Flushes, then closes. Never throws; `flush()` and `shutdown()` wait for it. */
export function closeHandler(handler: AnyHandler): void {
  const close = (): Promise<void> | undefined => attempt(handler, "close");
  const flushing = handler.flushOnClose === false ? undefined : attempt(handler, "flush");
  const closing = flushing ? flushing.then(close) : close();
  if (closing) awaitAtFlush(closing, handler);
}

/** Has filters send on what they held back, as they must before a handler is flushed or closed. */
export function releaseHeld(): void {
  for (const release of state.held) release();
}

/** Ends the use of a handler by a scope or an override. It stays open if it has another. */
export function retireHandler(handler: AnyHandler): void {
  if (!handlersInUse().includes(handler)) closeHandler(handler);
}

function allHandlers(): AnyHandler[] {
  releaseHeld();
  return handlersInUse();
}

function handlersInUse(): AnyHandler[] {
  const handlers = [
    ...[...state.tree].flatMap((node) => node.handlers),
    ...[...state.layers, ...state.scopeHandlers].map((layer) => layer.handler),
    state.fallback,
  ];
  return [...new Set(handlers)].filter((handler) => !!handler);
}

/** Resolves once every handler has sent on what it holds. */
export async function flush(): Promise<void> {
  await Promise.all([
    ...allHandlers().map((handler) => attempt(handler, "flush")),
    ...state.pending,
  ]);
  await nodeSupport.flushConsole?.();
}

function closeAll(): void {
  const handlers = allHandlers();
  for (const node of state.tree) if (node.handlers.length) updateNode(node, { handlers: [] });
  for (const layer of [...state.layers, ...state.scopeHandlers]) layer.handler = undefined;
  state.fallback &&= undefined;
  changed();
  handlers.forEach(closeHandler);
}

/** Flushes and closes every handler, and takes them off their loggers. */
export async function shutdown(): Promise<void> {
  closeAll();
  await Promise.all(state.pending);
  await nodeSupport.flushConsole?.();
}

/** Runs `install` after undoing the last thing installed under `name`, and returns the undo. */
export function installOnce(name: string | object, install: () => () => void): () => void {
  state.installed.get(name)?.();
  const uninstall = install();
  const undo = (): void => {
    if (state.installed.get(name) !== undo) return;
    state.installed.delete(name);
    uninstall();
  };
  state.installed.set(name, undo);
  return undo;
}

/** Returns everything to how it is on a fresh page. Loggers that code still holds keep working. */
export function reset(): void {
  for (const undo of [...state.installed.values()]) undo();
  closeAll();
  for (const layer of state.layers) if (layer.source !== "panel") removeLayer(layer);
  for (const node of state.tree) {
    Object.assign(node, freshSettings(node.name));
    node.children.clear();
  }
  state.tree.clear();
  Object.assign(state, defaultSettings());
  resetBudget();
  nodeFor(ROOT);
  for (const layer of state.layers) adopt(layer.node, true);
  state.observer?.reset();
}
