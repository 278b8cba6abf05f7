import { type Level, OFF, parseLevel } from "../../shared/levels.js";
import { toFilter } from "../core/filter.js";
import { nodeOf } from "../core/get-logger.js";
import { checkHandler, type Handler } from "../core/handler.js";
import { addLayer, type LayerSpec, removeLayer } from "../core/layers.js";
import { closeHandler, releaseHeld } from "../core/lifecycle.js";
import type { Logger } from "../core/logger.js";
import { checkOptions } from "../core/options.js";
import { state } from "../core/state.js";
import type { Filter, FilterObject } from "../types/filter.js";
import { DISPOSE } from "./disposable.js";
import { runThen } from "./run-then.js";
import { callOf, conditionOf, describeWhere, type Where } from "./where.js";
import { makeWrapper, type Wrapper } from "./wrap.js";
import "./disposable.js";

export interface OverrideOptions {
  level?: Level;
  /** Applies `level`, `disabled` and `filter` to the whole subtree, over its own settings. */
  force?: boolean;
  handler?: Handler;
  /** Flushes and closes `handler` at the end. */
  close?: boolean;
  filter?: Filter | FilterObject;
  disabled?: boolean;
  propagate?: boolean;
  /** The override counts only while this holds. A function is asked at each log call. */
  when?: boolean | (() => unknown);
  /** The override counts only for calls with these fields, or whose fields pass this test. */
  where?: Where;
  /** Shown in the panel and by `explain`. */
  label?: string;
}

export interface Override extends Disposable {
  /** Ending twice is harmless. */
  end(): void;
}

type Target = Logger | Handler | string;

const isHandler = (target: Target): target is Handler =>
  typeof (target as Handler)?.emit === "function";

function readCondition({ when = true, where }: OverrideOptions): LayerSpec["when"] {
  const holds = where === undefined ? undefined : conditionOf(where);
  if (typeof when === "function") return (call) => when() && (!holds || holds(call));
  return when ? holds : () => false;
}

/** For the panel. The words are made when asked for, so that the latest redaction rules apply. */
function conditionInWords({ when = true, where }: OverrideOptions): LayerSpec["describeCondition"] {
  if (!when) return () => "never, as its condition is false";
  if (typeof when !== "function" && where === undefined) return undefined;
  // A copy, because the condition too keeps the fields that it was given at the start.
  const wanted = typeof where === "object" ? { ...where } : where;
  const test = typeof when === "function" && (callOf(when, "when") ?? "its condition");
  return () =>
    [wanted && describeWhere(wanted), test && `while ${test} holds`].filter(Boolean).join(", ");
}

function readOptions(target: Target, options: OverrideOptions): LayerSpec {
  const forLoggers = isHandler(target) ? "" : "force handler close filter propagate ";
  checkOptions("override", options, `level ${forLoggers}disabled when where label`);
  const { force, handler, filter, disabled, propagate, label } = options;
  if (handler) checkHandler(handler);
  const level = options.level === undefined ? undefined : parseLevel(options.level, state.levels);
  const common = {
    source: "override",
    when: readCondition(options),
    describeCondition: conditionInWords(options),
    label,
  } as const;
  // A handler's override is laid on the root, because every logger's plan includes the root's layers.
  if (isHandler(target))
    return { ...common, node: nodeOf(""), retunes: target, handlerLevel: disabled ? OFF : level };
  const node = nodeOf(target);
  return {
    ...common,
    node,
    level,
    force,
    handler,
    filter: filter && toFilter(filter),
    disabled,
    propagate,
  };
}

/** Lays settings over a logger, or a level over a handler, for the whole page, until `end()`. */
export function override(target: Logger | Handler | string, options: OverrideOptions): Override {
  const layer = addLayer(readOptions(target, options));
  const { close } = options;
  const end = (): void => {
    if (layer.handler) releaseHeld();
    if (removeLayer(layer) && close && layer.handler) closeHandler(layer.handler);
  };
  return { end, [DISPOSE]: end } as unknown as Override;
}

/** Runs `fn` under an override that ends when `fn` returns, throws or settles. */
export function withOverride<T>(
  target: Logger | Handler | string,
  options: OverrideOptions,
  fn: () => T,
): T {
  if (typeof fn !== "function") throw new TypeError("withOverride needs a function to run.");
  return runThen(fn, override(target, options).end);
}

/** `withOverride` as a wrapper for a function or a decorator on a method. */
export function overridden(target: Logger | Handler | string, options: OverrideOptions): Wrapper {
  readOptions(isHandler(target) ? target : "", options);
  return makeWrapper((call) => withOverride(target, options, call));
}
