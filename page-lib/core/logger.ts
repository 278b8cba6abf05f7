import {
  CRITICAL,
  DEBUG,
  ERROR,
  findLevel,
  INFO,
  type Level,
  parseLevel,
  TRACE,
  WARNING,
} from "../../shared/levels.js";
import type { Fields } from "../../shared/record.js";
import { passesGate } from "../../shared/routing.js";
import { type Binding, write } from "./dispatch.js";
import { checkFilter, type Filter } from "./filter.js";
import { checkHandler, type Handler } from "./handler.js";
import { nameFromUrl } from "./module-name.js";
import { reportOnce } from "./report.js";
import { flow, state } from "./state.js";
import { type LoggerNode, nodeFor, planFor, updateNode } from "./tree.js";

/** Takes a message, or a function that makes one, and then values. */
export type LogMethod = (message?: unknown, ...args: unknown[]) => void;

// Closures rather than prototype methods, so that `promise.catch(log.error)` works, and rather than
// swapped-in no-ops, so that a method kept in a variable follows later level changes.
const method =
  (node: LoggerNode, binding: Binding, level: number): LogMethod =>
  (...args) => {
    if (level >= node.gate || flow.scope !== undefined) write(node, binding, level, args);
    else node.hidden++;
  };

export class Logger {
  declare readonly name: string;
  declare trace: LogMethod;
  declare debug: LogMethod;
  declare info: LogMethod;
  declare warning: LogMethod;
  declare warn: LogMethod;
  declare error: LogMethod;
  declare critical: LogMethod;
  declare log: (level: Level, message?: unknown, ...args: unknown[]) => void;
  readonly #node: LoggerNode;
  readonly #binding: Binding;

  /** @internal */
  constructor(node: LoggerNode, binding: Binding) {
    this.#node = node;
    this.#binding = binding;
    this.name = node.name;
    this.trace = method(node, binding, TRACE);
    this.debug = method(node, binding, DEBUG);
    this.info = method(node, binding, INFO);
    this.warn = this.warning = method(node, binding, WARNING);
    this.error = method(node, binding, ERROR);
    this.critical = method(node, binding, CRITICAL);
    this.log = (level, ...args) => {
      const value = findLevel(level, state.levels) ?? reportUnknown(level);
      write(node, binding, value, args);
    };
  }

  /** The level set by code. Overrides, scopes and the panel never change it. */
  get level(): number {
    return this.#node.level;
  }

  get parent(): Logger | null {
    const { parent } = this.#node;
    return parent ? loggerOf(parent) : null;
  }

  get children(): Logger[] {
    return [...this.#node.children].map(loggerOf);
  }

  get handlers(): readonly Handler[] {
    return [...this.#node.handlers];
  }

  get propagate(): boolean {
    return this.#node.propagate;
  }

  set propagate(value: boolean) {
    updateNode(this.#node, { propagate: !!value });
  }

  get disabled(): boolean {
    return this.#node.disabled;
  }

  set disabled(value: boolean) {
    updateNode(this.#node, { disabled: !!value });
  }

  setLevel(level: Level): void {
    updateNode(this.#node, { level: parseLevel(level, state.levels) });
  }

  getEffectiveLevel(): number {
    return planFor(this.#node).level.value;
  }

  isEnabledFor(level: Level): boolean {
    return passesGate(planFor(this.#node), parseLevel(level, state.levels), state.disable);
  }

  getChild(suffix: string): Logger {
    const node = nodeFor(this.#node.parent ? `${this.name}.${suffix}` : suffix);
    return this.#binding.fields.length ? new Logger(node, this.#binding) : loggerOf(node);
  }

  /** The same logger, with `fields` on each record. */
  bind(fields: Fields): Logger {
    return new Logger(this.#node, { ...this.#binding, fields: [...this.#binding.fields, fields] });
  }

  /** The same logger, for a helper: locations name the helper's caller, `count` frames up. */
  skipFrames(count = 1): Logger {
    return new Logger(this.#node, { ...this.#binding, skip: this.#binding.skip + count });
  }

  addHandler(handler: Handler): void {
    checkHandler(handler);
    updateNode(this.#node, { handlers: [...new Set([...this.#node.handlers, handler])] });
  }

  removeHandler(handler: Handler): void {
    updateNode(this.#node, { handlers: this.#node.handlers.filter((other) => other !== handler) });
  }

  /** With `inherit`, the filter also sees the records of every logger below this one. */
  addFilter(filter: Filter, { inherit = false }: { inherit?: boolean } = {}): void {
    checkFilter(filter);
    this.removeFilter(filter);
    updateNode(this.#node, { filters: [...this.#node.filters, { filter, inherit }] });
  }

  removeFilter(filter: Filter): void {
    updateNode(this.#node, { filters: this.#node.filters.filter((own) => own.filter !== filter) });
  }
}

/** A log call never throws, and a typo in its level should not lose the record. */
function reportUnknown(level: Level): number {
  try {
    return parseLevel(level, state.levels);
  } catch (error) {
    reportOnce(reportUnknown, "log() used WARNING", error);
    return WARNING;
  }
}

const loggerOf = (node: LoggerNode): Logger =>
  (node.logger ??= new Logger(node, { fields: [], skip: 0 }));

/** The logger with this dotted name, or named after a module by its `import.meta`. */
export function getLogger(name: string | { url: string } = ""): Logger {
  if (typeof name === "string") return loggerOf(nodeFor(name));
  if (typeof name?.url !== "string") throw new TypeError("getLogger takes a name or import.meta.");
  return getLogger(nameFromUrl(name.url));
}

/** For functions that take a logger or its name. */
export const nodeOf = (logger: Logger | string): LoggerNode =>
  nodeFor(getLogger(typeof logger === "string" ? logger : (logger?.name ?? null)).name);
