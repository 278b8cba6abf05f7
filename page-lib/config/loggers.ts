import { isWithin, ROOT } from "../../shared/logger-names.js";
import { isPlainObject } from "../../shared/snapshot/host-objects.js";
import { type Bag, isObject } from "../../shared/values.js";
import { checkHandler, type Handler } from "../core/handler.js";
import { getLogger, type Logger } from "../core/logger.js";
import { state } from "../core/state.js";
import type { AnyFilter, Parts } from "./parts.js";
import { isRemark, join, type Reader } from "./reader.js";

export interface LoggerPlan {
  name: string;
  level?: number;
  propagate?: boolean;
  handlers?: Handler[];
  filters: { filter: AnyFilter; inherit: boolean }[];
}

/** Each is a filter, its name, or `{ filter, inherit }`. */
function readFilters(
  reader: Reader,
  parts: Parts,
  path: string,
  list: unknown,
): LoggerPlan["filters"] {
  return reader.list(path, list).flatMap(([at, item]) => {
    const isPair = isObject(item) && ("inherit" in item || typeof item.filter === "string");
    const pair =
      isPair && isPlainObject(item) ? reader.fields(at, item, "filter inherit") : { filter: item };
    const filter = parts.filters.get(at, pair.filter);
    const inherit = reader.flag(join(at, "inherit"), pair.inherit) ?? parts.inherited.has(filter);
    return filter ? { filter, inherit } : [];
  });
}

/** Without `parts`, as in an incremental configuration, handlers and filters are passed over. */
export function readLoggers(reader: Reader, config: Bag, parts?: Parts): LoggerPlan[] {
  const sections = reader
    .entries("loggers", config.loggers)
    .filter(([name, spec]) => !isRemark(name) || typeof spec !== "string")
    .map(([name, spec]) => ({ name: name || ROOT, path: join("loggers", name), spec }));
  if (config.root !== undefined) sections.push({ name: ROOT, path: "root", spec: config.root });
  return sections.map(({ name, path, spec }) => {
    const { level, propagate, handlers, filters } = reader.fields(
      path,
      spec,
      "level propagate handlers filters qualname",
    );
    const plan: LoggerPlan = {
      name,
      level: reader.level(join(path, "level"), level),
      propagate: reader.flag(join(path, "propagate"), propagate),
      handlers:
        handlers === undefined
          ? undefined
          : parts?.listOf(parts.handlers, join(path, "handlers"), handlers),
      filters: parts ? readFilters(reader, parts, join(path, "filters"), filters) : [],
    };
    // `addHandler` checks this too, but by then half of the configuration would be applied.
    reader.attempt(join(path, "handlers"), () => plan.handlers?.forEach(checkHandler));
    return plan;
  });
}

/** Applies checked plans, and adds to `undos` what takes them back. */
export function applyLoggers(
  plans: LoggerPlan[],
  disablesOthers: boolean,
  undos: (() => void)[],
): void {
  function change<T>(read: () => T, write: (value: T) => void, value: T | undefined): void {
    if (value === undefined) return;
    const before = read();
    write(value);
    // What other code has set since is not this configuration's to take back.
    undos.unshift(() => read() === value && write(before));
  }
  const setDisabled = (logger: Logger, value: boolean): void =>
    change(
      () => logger.disabled,
      (next) => (logger.disabled = next),
      value,
    );

  if (disablesOthers) {
    const named = plans.map(({ name }) => name).filter((name) => name !== ROOT);
    for (const { name, logger } of [...state.tree]) {
      if (logger && name !== ROOT && !named.some((kept) => isWithin(name, kept)))
        setDisabled(logger, true);
    }
  }
  for (const { name, level, propagate, handlers, filters } of plans) {
    const logger = getLogger(name);
    change(
      () => logger.level,
      (next) => logger.setLevel(next),
      level,
    );
    change(
      () => logger.propagate,
      (next) => (logger.propagate = next),
      propagate,
    );
    if (handlers) logger.handlers.forEach((handler) => logger.removeHandler(handler));
    handlers?.forEach((handler) => logger.addHandler(handler));
    filters.forEach(({ filter, inherit }) => logger.addFilter(filter, { inherit }));
    undos.unshift(() => {
      handlers?.forEach((handler) => logger.removeHandler(handler));
      filters.forEach(({ filter }) => logger.removeFilter(filter));
    });
  }
}
