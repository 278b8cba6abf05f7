import { type Level, parseLevel } from "../../shared/levels.js";
import { checkFilter, type Filter } from "../core/filter.js";
import { checkHandler, type Handler } from "../core/handler.js";
import { addLayer, type LayerSpec, removeLayer } from "../core/layers.js";
import { closeHandler, releaseHeld } from "../core/lifecycle.js";
import { type Logger, nodeOf } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import "./disposable.js";
import { DISPOSE } from "./disposable.js";
import { runThen } from "./run-then.js";
import { makeWrapper, type Wrapper } from "./wrap.js";

export interface OverrideOptions {
  level?: Level;
  /** Applies `level`, `disabled` and `filter` to the whole subtree, over its own settings. */
  force?: boolean;
  handler?: Handler;
  /** Flushes and closes `handler` at the end. */
  close?: boolean;
  filter?: Filter;
  disabled?: boolean;
  propagate?: boolean;
  /** The override counts only while this holds. A function is asked at each log call. */
  when?: boolean | (() => unknown);
  /** Shown in the panel and by `explain`. */
  label?: string;
}

export interface Override extends Disposable {
  /** Ending twice is harmless. */
  end(): void;
}

function readOptions(options: OverrideOptions): Omit<LayerSpec, "node"> {
  checkOptions(
    "override",
    options,
    "level force handler close filter disabled propagate when label",
  );
  const { level, force, handler, filter, disabled, propagate, when = true, label } = options;
  if (handler) checkHandler(handler);
  if (filter) checkFilter(filter);
  return {
    source: "override",
    level: level === undefined ? undefined : parseLevel(level, state.levels),
    when: typeof when === "function" ? when : when ? undefined : () => false,
    force,
    handler,
    filter,
    disabled,
    propagate,
    label,
  };
}

/** Lays settings over a logger, for the whole page, until `end()`. */
export function override(logger: Logger | string, options: OverrideOptions): Override {
  const layer = addLayer({ ...readOptions(options), node: nodeOf(logger) });
  const { close } = options;
  const end = (): void => {
    if (layer.handler) releaseHeld();
    if (removeLayer(layer) && close && layer.handler) closeHandler(layer.handler);
  };
  return { end, [DISPOSE]: end } as unknown as Override;
}

/** Runs `fn` under an override that ends when `fn` returns, throws or settles. */
export function withOverride<T>(logger: Logger | string, options: OverrideOptions, fn: () => T): T {
  if (typeof fn !== "function") throw new TypeError("withOverride needs a function to run.");
  return runThen(fn, override(logger, options).end);
}

/** `withOverride` as a wrapper for a function or a decorator on a method. */
export function overridden(logger: Logger | string, options: OverrideOptions): Wrapper {
  readOptions(options);
  return makeWrapper((call) => withOverride(logger, options, call));
}
