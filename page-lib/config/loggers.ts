import { isWithin, ROOT } from "../../shared/logger-names.js";
import { isPlainObject } from "../../shared/snapshot/host-objects.js";
import { type Bag, isObject } from "../../shared/values.js";
import { getLogger } from "../core/get-logger.js";
import { checkHandler, type Handler } from "../core/handler.js";
import { state } from "../core/state.js";
import { type Installation, isAddedByOther, othersBeside } from "../setup/installation.js";
import type { AnyFilter, Parts } from "./parts.js";
import { isRemark, join, type Reader } from "./reader.js";
import { setProperty, takeBackSettings } from "./settings.js";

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

/** Spares the loggers that this or another id's configuration names, and those below them. */
export function disableOtherLoggers(own: Installation, plans: LoggerPlan[]): void {
  const named = [
    ...plans.map(({ name }) => name),
    ...othersBeside(own).flatMap(({ added }) => [...added.keys()]),
  ].filter((name) => name !== ROOT);
  for (const { name, logger } of [...state.tree]) {
    if (logger && name !== ROOT && !named.some((kept) => isWithin(name, kept)))
      setProperty(own, getLogger(name), "disabled", true);
  }
}

/** Applies checked plans, and notes in `own` what they changed. */
export function applyLoggers(own: Installation, plans: LoggerPlan[]): void {
  for (const { name, level, propagate, handlers, filters } of plans) {
    const logger = getLogger(name);
    setProperty(own, logger, "level", level);
    setProperty(own, logger, "propagate", propagate);
    const earlier = own.added.get(name) ?? [];
    // With an id, a list of handlers replaces only this configuration's own.
    const isReplaced = (handler: Handler): boolean =>
      (own.id === undefined || earlier.includes(handler)) && !isAddedByOther(own, logger, handler);
    if (handlers) logger.handlers.filter(isReplaced).forEach((old) => logger.removeHandler(old));
    handlers?.forEach((handler) => logger.addHandler(handler));
    filters.forEach(({ filter, inherit }) => logger.addFilter(filter, { inherit }));
    own.added.set(name, [...earlier, ...(handlers ?? []), ...filters.map(({ filter }) => filter)]);
  }
}

/** Takes back all that `own` has done to loggers. */
export function undoLoggers(own: Installation): void {
  takeBackSettings(own);
  for (const [name, parts] of own.added) {
    const logger = getLogger(name);
    for (const part of parts.filter((each) => !isAddedByOther(own, logger, each))) {
      // Each of these passes over a part of the other kind.
      logger.removeHandler(part as Handler);
      logger.removeFilter(part as AnyFilter);
    }
  }
}
