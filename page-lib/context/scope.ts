import { ERROR, type Level, parseLevel } from "../../shared/levels.js";
import { ROOT } from "../../shared/logger-names.js";
import type { Fields, ScopeRef } from "../../shared/record.js";
import { originOf } from "../../shared/record-text.js";
import { redactText } from "../../shared/redaction/text.js";
import { isObject } from "../../shared/values.js";
import { write } from "../core/dispatch.js";
import { nodeOf } from "../core/get-logger.js";
import { checkHandler, type Handler } from "../core/handler.js";
import { makeLayer } from "../core/layers.js";
import { releaseHeld, retireHandler } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { flow, state } from "../core/state.js";
import type { LiveLayer, RunningScope } from "../types/tree.js";
import { within } from "./async-context.js";
import { offerFrames } from "./frame.js";
import { nest } from "./nest.js";
import { startRun } from "./run.js";
import { runThen } from "./run-then.js";
import { type AnyFunction, makeWrapper } from "./wrap.js";

/** How many scope names the panel is offered. */
const MAX_NAMES = 200;

export interface ScopeOptions {
  /** Added to the `extra` of each record. */
  fields?: Fields;
  /** Forced on every logger. */
  level?: Level;
  /** Forced on the named loggers and their subtrees, over `level`. */
  levels?: Readonly<Record<string, Level>>;
  /** Gets this run's records too, and is flushed and closed at its end. */
  handler?: Handler;
  /** Logs an error that escapes. The default is the root. */
  logger?: Logger | string;
}

export interface Scope extends ScopeRef {
  /** Runs `fn` in this scope. */
  run<T>(fn: () => T): T;
  /** Returns a function that runs `fn` in this scope. */
  bind<F extends AnyFunction>(fn: F): F;
}

/** Errors that a scope has logged, with when that scope began. */
export const loggedErrors = new WeakMap<object, number>();
/** A thrown primitive has no identity, so it is noted on the scope that it escapes into. */
const loggedPrimitives = new WeakMap<RunningScope, unknown>();

/** Shorter names first, so that a more specific one is newer and wins. */
export function readLevels(name: string, options: ScopeOptions): [logger: string, level: number][] {
  if (typeof name !== "string" || !name) throw new TypeError("A scope needs a name.");
  checkOptions("scope", options, "fields level levels handler logger");
  if (options.handler) checkHandler(options.handler);
  const named = Object.entries(options.levels ?? {}).sort(([a], [b]) => a.length - b.length);
  if (options.level !== undefined) named.unshift([ROOT, options.level]);
  return named.map(([logger, level]) => [logger, parseLevel(level, state.levels)]);
}

/** Runs `fn` as one flow of work, with its own fields, levels and handler. */
export function scope<T>(name: string, fn: (scope: Scope) => T): T;
export function scope<T>(name: string, options: ScopeOptions, fn: (scope: Scope) => T): T;
export function scope<T>(
  name: string,
  given: ScopeOptions | ((scope: Scope) => T),
  last?: (scope: Scope) => T,
): T {
  const [options, fn] = typeof given === "function" ? [{}, given] : [given, last];
  const levels = readLevels(name, options);
  if (typeof fn !== "function") throw new TypeError(`Scope "${name}" needs a function to run.`);
  offerFrames();
  const { fields, handler, logger = ROOT } = options;
  const began = ++state.version;
  const ref = Object.freeze({ name: redactText(name, state.policy), id: `${state.id}-${began}` });
  if (state.scopeNames.size < MAX_NAMES) state.scopeNames.add(ref.name);

  const layerOn = (target: string, settings: Partial<LiveLayer>): LiveLayer =>
    makeLayer({ source: "scope", node: nodeOf(target), label: ref.name, ...settings });
  const layers = levels.map(([target, level]) => layerOn(target, { level, force: true }));
  const outlet = handler && layerOn(ROOT, { handler });
  if (outlet) state.scopeHandlers.add(outlet);
  const outer = flow.scope;
  const running = nest(outer, ref, fields, outlet ? [...layers, outlet] : layers);

  const logEscape = (error: unknown): void => {
    // A scope that began later and has logged this very error ran inside this one.
    const isLogged = isObject(error)
      ? (loggedErrors.get(error) ?? 0) > began
      : loggedPrimitives.has(running) && loggedPrimitives.get(running) === error;
    if (!isObject(error) && outer) loggedPrimitives.set(outer, error);
    if (isLogged) return;
    if (isObject(error)) loggedErrors.set(error, began);
    const binding = { fields: [], skip: 0, location: originOf(error) };
    within(running, () => write(nodeOf(logger), binding, ERROR, ["%s failed", name, error]));
  };

  const handle: Scope = {
    ...ref,
    run: (task) => within(running, task),
    bind: <F extends AnyFunction>(task: F) => makeWrapper(handle.run)(task),
  };
  const endRun = startRun(running.path, fields);
  return runThen(
    () => within(running, () => fn(handle)),
    (failure) => {
      if (failure) logEscape(failure.error);
      endRun(!!failure);
      if (!outlet) return;
      releaseHeld();
      state.scopeHandlers.delete(outlet);
      if (outlet.handler) retireHandler(outlet.handler);
      // Callbacks can re-enter the scope after its end, and must not reach a closed handler.
      outlet.handler = undefined;
    },
  );
}
