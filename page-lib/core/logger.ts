import {
  CRITICAL,
  DEBUG,
  ERROR,
  INFO,
  type Level,
  OFF,
  parseLevel,
  TRACE,
  WARNING,
} from "../../shared/levels.js";
import type { Fields } from "../../shared/record.js";
import { passesGate } from "../../shared/routing.js";
import type { Serializers } from "../../shared/snapshot/serializers.js";
import type { Binding } from "../types/call.js";
import type { Filter, FilterObject } from "../types/filter.js";
import type { LoggerNode } from "../types/tree.js";
import { write } from "./dispatch.js";
import { addedAs, toFilter } from "./filter.js";
import { checkHandler, type Handler } from "./handler.js";
import { levelArgument } from "./level-argument.js";
import { type LogMethod, makeLogMethod } from "./log-method.js";
import { isCurrentLogger } from "./older-copies.js";
import { currentPlan, planFor } from "./plan.js";
import { reportOnce } from "./report.js";
import { flow, state } from "./state.js";
import { nodeFor, updateNode } from "./tree.js";
import { type LoggerView, UNBOUND, VIEW } from "./view.js";

/** What pino's `child` takes. Its other options have no effect. */
export interface ChildOptions {
  /** Hides this view's calls below a level, or all of them if `"silent"`. */
  level?: Level;
  /** By name of field, what to log in place of its value. */
  serializers?: Serializers;
}

const nodeIn = (logger: Logger): LoggerNode => logger[VIEW]().node;

/** A named logger. Get one with `getLogger`. */
export class Logger {
  declare readonly name: string;
  declare trace: LogMethod;
  /** `trace`, as OpenTelemetry calls it. */
  declare verbose: LogMethod;
  declare debug: LogMethod;
  declare info: LogMethod;
  declare warning: LogMethod;
  declare warn: LogMethod;
  declare error: LogMethod;
  /** `error`. JavaScript has no current exception, so pass it. */
  declare exception: LogMethod;
  declare critical: LogMethod;
  declare fatal: LogMethod;
  /**
   * Takes a level and then a message. Without a level, it logs at INFO like `console.log`. A misspelt
   * level, or another library's, is reported and logs at WARNING.
   */
  declare log: (levelOrMessage?: unknown, ...args: unknown[]) => void;
  /** Never set. pino's `BaseLogger` type asks for it. */
  declare readonly msgPrefix: undefined;
  /**
   * @internal A function rather than private fields, which throw when read through a Proxy, or a
   * plain property, which a reactive Proxy would wrap in turn.
   */
  declare readonly [VIEW]: () => LoggerView;

  /** @internal */
  constructor(node: LoggerNode, binding: Binding) {
    this[VIEW] = () => ({ node, binding });
    this.name = node.name;
    this.verbose = this.trace = makeLogMethod(node, binding, TRACE);
    this.debug = makeLogMethod(node, binding, DEBUG);
    this.info = makeLogMethod(node, binding, INFO);
    this.warn = this.warning = makeLogMethod(node, binding, WARNING);
    this.exception = this.error = makeLogMethod(node, binding, ERROR);
    this.fatal = this.critical = makeLogMethod(node, binding, CRITICAL);
    const { methods } = binding;
    for (const name in methods)
      Object.assign(this, { [name]: makeLogMethod(node, binding, methods[name] as number) });
    this.log = (...args) => {
      const level = args.length > 1 ? levelArgument(args[0], args[1]) : undefined;
      if (level !== undefined) args.shift();
      write(node, binding, level ?? INFO, args);
    };
  }

  /** Logs nothing, like pino's method of this name. */
  silent(...args: unknown[]): void;
  silent(): void {}

  /**
   * The level set by code, always a number. Overrides, scopes and the panel never change it.
   * The type is open because pino's types, and so Fastify's, ask for a string here.
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  get level(): any {
    return nodeIn(this).level;
  }

  set level(level: Level) {
    this.setLevel(parsePinoLevel(level));
  }

  get parent(): Logger | null {
    const { parent } = nodeIn(this);
    return parent ? loggerOf(parent) : null;
  }

  get children(): Logger[] {
    return [...nodeIn(this).children].map(loggerOf);
  }

  get handlers(): readonly Handler[] {
    return [...nodeIn(this).handlers] as Handler[];
  }

  get propagate(): boolean {
    return nodeIn(this).propagate;
  }

  set propagate(value: boolean) {
    updateNode(nodeIn(this), { propagate: !!value });
  }

  get disabled(): boolean {
    return nodeIn(this).disabled;
  }

  set disabled(value: boolean) {
    updateNode(nodeIn(this), { disabled: !!value });
  }

  setLevel(level: Level): void {
    updateNode(nodeIn(this), { level: parseLevel(level, state.levels), isLevelSet: true });
  }

  getEffectiveLevel(): number {
    const { node, binding } = this[VIEW]();
    return Math.max(currentPlan(node).level.value, binding.floor ?? 0);
  }

  isEnabledFor(level: Level): boolean {
    const { node, binding } = this[VIEW]();
    const plan = planFor(node, flow.scope, binding);
    const value = parseLevel(level, state.levels);
    return value >= (binding.floor ?? 0) && passesGate(plan, value, state.disable);
  }

  /** Whether a record would meet a handler other than the fallback. */
  hasHandlers(): boolean {
    return currentPlan(nodeIn(this)).stops.some(({ fallback }) => !fallback);
  }

  getChild(suffix: string): Logger {
    const { node, binding } = this[VIEW]();
    const child = nodeFor(node.parent ? `${this.name}.${suffix}` : suffix);
    // The panel lists only nodes that have a plain logger, so one is made even for a bound child.
    const plain = loggerOf(child);
    return binding === UNBOUND ? plain : new Logger(child, binding);
  }

  /** The same logger, with `fields` on each record. */
  bind(fields: Fields): Logger {
    return this.child(fields);
  }

  /** `bind`, with the options that a library written for pino passes. */
  child(fields: Fields, options?: ChildOptions): Logger {
    const { node, binding } = this[VIEW]();
    if ((options as { redact?: unknown } | undefined)?.redact) {
      reportOnce(Logger, "child() ignores redact. Use configureRedaction");
    }
    // Servers bind per request, and spreading `binding` here would be many times slower.
    return new Logger(node, {
      fields: [...binding.fields, fields],
      skip: binding.skip,
      read: binding.read,
      methods: binding.methods,
      floor: options?.level ? parsePinoLevel(options.level) : binding.floor,
      serializers: options?.serializers
        ? { ...binding.serializers, ...options.serializers }
        : binding.serializers,
    });
  }

  /** The same logger, for a helper: locations name the helper's caller, `count` frames up. */
  skipFrames(count = 1): Logger {
    const { node, binding } = this[VIEW]();
    return new Logger(node, { ...binding, skip: binding.skip + count });
  }

  addHandler(handler: Handler): void {
    checkHandler(handler);
    updateNode(nodeIn(this), { handlers: [...new Set([...nodeIn(this).handlers, handler])] });
  }

  removeHandler(handler: Handler): void {
    updateNode(nodeIn(this), {
      handlers: nodeIn(this).handlers.filter((other) => other !== handler),
    });
  }

  /** With `inherit`, the filter also sees the records of every logger below this one. */
  addFilter(given: Filter | FilterObject, { inherit = false }: { inherit?: boolean } = {}): void {
    const filter = toFilter(given);
    this.removeFilter(filter);
    updateNode(nodeIn(this), { filters: [...nodeIn(this).filters, { filter, inherit }] });
  }

  removeFilter(filter: Filter | FilterObject): void {
    updateNode(nodeIn(this), {
      filters: nodeIn(this).filters.filter((own) => own.filter !== addedAs(filter)),
    });
  }
}

const parsePinoLevel = (level: Level): number =>
  level === "silent" ? OFF : parseLevel(level, state.levels);

/** The logger that `getLogger` returns for this node. It is made on first use. */
export function loggerOf(node: LoggerNode): Logger {
  if (!isCurrentLogger(node.logger)) node.logger = new Logger(node, UNBOUND);
  return node.logger as Logger;
}
