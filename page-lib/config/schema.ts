import type { Level } from "../../shared/levels.js";
import type { Handler } from "../core/handler.js";
import type { Filter, FilterObject } from "../types/filter.js";
import type { RecordFormatter } from "../types/handler.js";

/** `class` or `()` names a known class or gives a function; the other keys are its options. */
export interface Recipe<T> {
  class?: string | (new (options: never) => T);
  "()"?: string | ((options: never) => T) | (new (options: never) => T);
  [option: string]: unknown;
}

export interface LoggerConfig {
  level?: Level | false;
  propagate?: boolean;
  /** Replaces the logger's handlers. With an `id`, those that others added stay. */
  handlers?: readonly (string | Handler)[];
  /** With `inherit`, a filter sees the records of the loggers below too. */
  filters?: readonly (
    string | Filter | FilterObject | { filter: string | Filter; inherit: boolean }
  )[];
}

/** Python's `dictConfig` schema. */
export interface Config {
  version?: number;
  formatters?: Readonly<Record<string, RecordFormatter | Recipe<RecordFormatter>>>;
  filters?: Readonly<Record<string, Filter | FilterObject | Recipe<Filter>>>;
  handlers?: Readonly<Record<string, Handler | (() => Handler) | Recipe<Handler>>>;
  loggers?: Readonly<Record<string, LoggerConfig>>;
  root?: LoggerConfig;
  /** Changes only levels and `propagate`, on top of the last configuration. */
  incremental?: boolean;
  disable_existing_loggers?: boolean;
}

export type Registry = Readonly<Record<string, unknown>>;

export interface ConfigureOptions {
  /** By its name in the configuration, the app's own class or factory, or the value of an `ext://`. */
  classes?: Registry;
  /** Reads text that is not JSON, as a YAML package's `parse` does. */
  parse?: (text: string) => unknown;
  /** Of bytes that are not Unicode, such as `windows-1251`. */
  encoding?: string;
  /** Names one of several configurations on a page. A call replaces only the last one with its id. */
  id?: string;
}

export interface ConfigProblem {
  /** Such as `loggers.shop.handlers[0]`, or for an INI file `handler_file.args`. */
  path: string;
  /** In an INI file. */
  section?: string;
  line?: number;
  message: string;
}

function placeOf({ path, section, line }: ConfigProblem): string {
  if (section === undefined) return path && `${path}: `;
  const option = path.slice(section.length + 1);
  return `[${section}]${option && ` ${option}`}, line ${line}: `;
}

/** Everything that is wrong with a configuration. None of it was applied. */
export class ConfigError extends Error {
  override name = "ConfigError";
  readonly problems: readonly ConfigProblem[];

  constructor(problems: readonly ConfigProblem[]) {
    const lines = problems.map((problem) => `\n  ${placeOf(problem)}${problem.message}`);
    super(`The logging configuration was not applied:${lines.join("")}`);
    this.problems = problems;
  }
}

export const refusal = (message: string): ConfigError => new ConfigError([{ path: "", message }]);
