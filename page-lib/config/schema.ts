import type { Level } from "../../shared/levels.js";
import type { Filter } from "../core/filter.js";
import type { Handler, RecordFormatter } from "../core/handler.js";

/** `class` or `()` names a known class or gives a function; the other keys are its options. */
export interface Recipe<T> {
  class?: string | (new (options: never) => T);
  "()"?: string | ((options: never) => T) | (new (options: never) => T);
  [option: string]: unknown;
}

export interface LoggerConfig {
  level?: Level;
  propagate?: boolean;
  /** Replaces the logger's handlers. */
  handlers?: readonly (string | Handler)[];
  filters?: readonly (string | Filter)[];
}

/** Python's `dictConfig` schema. */
export interface Config {
  version?: number;
  formatters?: Readonly<Record<string, RecordFormatter | Recipe<RecordFormatter>>>;
  filters?: Readonly<Record<string, Filter | Recipe<Filter>>>;
  handlers?: Readonly<Record<string, Handler | (() => Handler) | Recipe<Handler>>>;
  loggers?: Readonly<Record<string, LoggerConfig>>;
  root?: LoggerConfig;
  /** Changes only levels and `propagate`, on top of the last configuration. */
  incremental?: boolean;
  disable_existing_loggers?: boolean;
}

export interface ConfigProblem {
  /** Such as `loggers.shop.handlers[0]`. */
  path: string;
  message: string;
}

/** Everything that is wrong with a configuration. None of it was applied. */
export class ConfigError extends Error {
  override name = "ConfigError";
  readonly problems: readonly ConfigProblem[];

  constructor(problems: readonly ConfigProblem[]) {
    const lines = problems.map(({ path, message }) => `\n  ${path ? `${path}: ` : ""}${message}`);
    super(`The logging configuration was not applied:${lines.join("")}`);
    this.problems = problems;
  }
}
