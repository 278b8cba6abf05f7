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
import { type Binding, write } from "./dispatch.js";
import { addedAs, type Filter, type FilterObject, toFilter } from "./filter.js";
import { checkHandler, type Handler } from "./handler.js";
import { isOnlyCounted, keep, UNBOUND } from "./keep.js";
import { levelArgument } from "./level-argument.js";
import { nameOfModule } from "./module-name.js";
import { reportOnce } from "./report.js";
import { flow, state } from "./state.js";
import { currentPlan, gateOf, type LoggerNode, nodeFor, planFor, updateNode } from "./tree.js";

/** Takes a message, or a function that makes one, and then values. */
export type LogMethod = (message?: unknown, ...args: unknown[]) => void;

/** What pino's `child` takes. Its other options have no effect. */
export interface ChildOptions {
  /** Hides this view's calls below a level, or all of them if `"silent"`. */
  level?: Level;
  /** By name of field, what to log in place of its value. */
  serializers?: Serializers;
}

/** A call with more may have filled the stack, and passing them on would overflow it. */
const MAX_ARGUMENTS = 10_000;
const TOO_MANY = `[cut: over ${MAX_ARGUMENTS} arguments]`;

const listOf = (...values: unknown[]): unknown[] => values;

// Closures rather than prototype methods, so that `promise.catch(log.error)` works, and rather than
// swapped-in no-ops, so that a method kept in a variable follows later level changes.
const method =
  (node: LoggerNode, binding: Binding, level: number): LogMethod =>
  (...args) => {
    const isHidden = level < gateOf(node);
    if (isHidden) {
      node.hidden++;
      // A node that 0.1.0 made has no `keepFrom`, and keeps nothing.
      const isKept = level >= node.keepFrom && !isOnlyCounted(node);
      if (!isKept) return;
    }
    // If `args` itself were passed on, the engine would make that array for hidden calls too.
    const values = args.length > MAX_ARGUMENTS ? [args[0], TOO_MANY] : listOf(...args);
    // No `return write(...)`: Safari drops the frame of a tail call, and frames are counted.
    if (isHidden) keep(node, binding, level, values, 0);
    else write(node, binding, level, values);
  };

const VIEW = Symbol.for("logtree.view");

const nodeIn = (logger: Logger): LoggerNode => logger[VIEW]().node;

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
  declare readonly [VIEW]: () => { node: LoggerNode; binding: Binding };

  /** @internal */
  constructor(node: LoggerNode, binding: Binding) {
    this[VIEW] = () => ({ node, binding });
    this.name = node.name;
    this.verbose = this.trace = method(node, binding, TRACE);
    this.debug = method(node, binding, DEBUG);
    this.info = method(node, binding, INFO);
    this.warn = this.warning = method(node, binding, WARNING);
    this.exception = this.error = method(node, binding, ERROR);
    this.fatal = this.critical = method(node, binding, CRITICAL);
    const { methods } = binding;
    for (const name in methods)
      Object.assign(this, { [name]: method(node, binding, methods[name] as number) });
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
    return [...nodeIn(this).handlers];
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
    updateNode(nodeIn(this), { level: parseLevel(level, state.levels) });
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
    // Having a logger of its own is what shows the child in the tree.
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
    // Spelt out: a spread that then gains keys is many times slower, and servers bind per request.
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

/** A logger that 0.1.0 made lacks the newer methods, and is replaced. */
const loggerOf = (node: LoggerNode): Logger =>
  node.logger?.[VIEW] ? node.logger : (node.logger = new Logger(node, UNBOUND));

/** The logger with this dotted name, or named after a module by its `import.meta`. */
export function getLogger(name: string | { url: string } = ""): Logger {
  return loggerOf(nodeFor(typeof name === "string" ? name : nameOfModule(name)));
}

/** A logger that 0.1.0 made has no view to go on from. */
export const bindingOf = (logger: Logger): Binding => logger[VIEW]?.().binding ?? UNBOUND;

export const viewOf = (logger: Logger, change: Partial<Binding>): Logger =>
  new Logger(nodeOf(logger), { ...bindingOf(logger), ...change });

/** For functions that take a logger or its name. */
export const nodeOf = (logger: Logger | string): LoggerNode =>
  nodeFor(getLogger(typeof logger === "string" ? logger : (logger?.name ?? null)).name);
