// A loglevel method is whatever `methodFactory` returns, and plugins wrap that factory. At the end
// of their chain it binds a console method, so that is the place where a record is made.
import { DEBUG, ERROR, INFO, TRACE, WARNING } from "../../shared/levels.js";
import type { CallSite } from "../../shared/record.js";
import { passesGate } from "../../shared/routing.js";
import { callSiteOf } from "../../shared/stack.js";
import { needsLocation, write } from "../core/dispatch.js";
import { currentPlan } from "../core/plan.js";
import { state } from "../core/state.js";
import type { LoggerNode } from "../types/tree.js";
import { translateConsole } from "./grammar.js";

type Method = (...values: unknown[]) => void;

/** In the order of the package's levels. */
export const METHOD_NAMES = ["trace", "debug", "info", "warn", "error"] as const;
export type MethodName = (typeof METHOD_NAMES)[number];

/** The package sends `debug` to `console.log`. */
const LEVELS = { trace: TRACE, debug: DEBUG, log: DEBUG, info: INFO, warn: WARNING, error: ERROR };

export interface MethodSource {
  name?: unknown;
  getLevel(): number;
  methodFactory(method: MethodName, level: number, loggerName: unknown): Method;
}

/** Runs the factory while the console's methods are stand-ins that call `print`. */
function buildChain(
  theirs: MethodSource,
  name: MethodName,
  print: (level: number, values: unknown[]) => void,
): { run: Method; reachesConsole: boolean } {
  let reachesConsole = false;
  const undos = Object.entries(LEVELS).map(([method, level]) => {
    const before = Object.getOwnPropertyDescriptor(console, method);
    const get = (): Method => {
      reachesConsole = true;
      return (...values) => print(level, values);
    };
    Reflect.defineProperty(console, method, { configurable: true, get });
    return () =>
      before
        ? Reflect.defineProperty(console, method, before)
        : Reflect.deleteProperty(console, method);
  });
  try {
    const run = theirs.methodFactory(name, theirs.getLevel(), theirs.name);
    return { run, reachesConsole };
  } finally {
    undos.forEach((undo) => undo());
  }
}

/** The method `name` of `theirs`, with its plugins, logging to `node`. */
export function loglevelMethod(
  theirs: MethodSource,
  name: MethodName,
  node: LoggerNode,
): (values: unknown[]) => void {
  let chain: ReturnType<typeof buildChain> | undefined;
  /** Of the call under way. It is read before the plugins add their frames. */
  let location: CallSite | null = null;
  const print = (level: number, values: unknown[]): void =>
    write(node, { fields: [], skip: 0, location, translate: translateConsole }, level, values);

  return (values) => {
    const plan = currentPlan(node);
    const isEnabled = passesGate(plan, LEVELS[name], state.disable);
    const isOnInPackage = METHOD_NAMES.indexOf(name) >= theirs.getLevel();
    if (!isEnabled && !isOnInPackage) return void node.hidden++;
    const { run, reachesConsole } = (chain ??= buildChain(theirs, name, print));
    const outer = location;
    location = (isEnabled && needsLocation(plan) && callSiteOf(new Error().stack, 2)) || null;
    try {
      // A plugin with an output of its own gets only what the package would have given it.
      if (!reachesConsole) print(LEVELS[name], values);
      if (reachesConsole || isOnInPackage) run.apply(theirs, values);
    } finally {
      location = outer;
    }
  };
}
