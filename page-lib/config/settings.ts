// Sets a logger's level, `propagate` or `disabled` so that it can be taken back. Configurations with
// different ids may set the same property, and may be replaced in any order.
import { getLogger } from "../core/get-logger.js";
import type { Logger } from "../core/logger.js";
import { state } from "../core/state.js";
import { type Installation, othersBeside, type Setting } from "../setup/installation.js";

export function setProperty(
  own: Installation,
  logger: Logger,
  property: Setting["property"],
  value: unknown,
): void {
  if (value === undefined) return;
  const before: unknown = logger[property];
  own.settings.push({ logger: logger.name, property, value, before, order: ++state.version });
  Reflect.set(logger, property, value);
}

export function takeBackSettings(own: Installation): void {
  const others = othersBeside(own)
    .flatMap(({ settings }) => settings)
    .sort((a, b) => a.order - b.order);
  for (const { logger: name, property, value, before, order } of [...own.settings].reverse()) {
    const logger = getLogger(name);
    const next = others.find(
      (other) => other.order > order && other.logger === name && other.property === property,
    );
    if (next) {
      // The later setting stays in force, and must not bring this one back when it ends.
      if (next.before === value) next.before = before;
    } else if (logger[property] === value) {
      // What other code has set since is not this configuration's to take back.
      Reflect.set(logger, property, before);
    }
  }
}
