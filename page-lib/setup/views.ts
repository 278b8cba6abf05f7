// Views of a logger that take more than a plain one. `bind`, `child` and `getChild` keep what they add.
import { findLevel } from "../../shared/levels.js";
import type { Fields } from "../../shared/record.js";
import { isObject } from "../../shared/values.js";
import { bindingOf, viewOf } from "../core/get-logger.js";
import { addLevel } from "../core/levels.js";
import type { LogMethod } from "../core/log-method.js";
import type { ChildOptions, Logger } from "../core/logger.js";
import { keepMessageParts } from "../core/record-notes.js";
import { state } from "../core/state.js";
import { readNamedHoles } from "../record/named-holes.js";

/** The same logger, whose messages are templates: `log.info("Hello, {name}", { name })`. */
export function withTemplates<L extends Logger>(logger: L): L {
  keepMessageParts();
  return viewOf(logger, { read: readNamedHoles }) as L;
}

export type LoggerWithLevels<Name extends string> = {
  bind(fields: Fields): LoggerWithLevels<Name>;
  child(fields: Fields, options?: ChildOptions): LoggerWithLevels<Name>;
  getChild(suffix: string): LoggerWithLevels<Name>;
  skipFrames(count?: number): LoggerWithLevels<Name>;
} & Logger &
  Record<Name, LogMethod>;

/** The same logger with a method for each of these levels, which are added if they are new. */
export function withLevels<Name extends string>(
  logger: Logger,
  levels: Readonly<Record<Name, number>>,
): LoggerWithLevels<Name> {
  if (!isObject(levels)) throw new TypeError("withLevels takes an object such as { success: 25 }.");
  const { methods = {} } = bindingOf(logger);
  const before = state.levels;
  try {
    for (const [name, value] of Object.entries<number>(levels)) {
      // `verbose` is only another name for `trace`, and many apps have a level of that name.
      if (name in logger && name !== "verbose" && !Object.hasOwn(methods, name))
        throw new TypeError(`A logger already has "${name}". Give the level another name.`);
      if (findLevel(name, state.levels) !== value) addLevel(name, value);
    }
  } catch (error) {
    state.levels = before;
    throw error;
  }
  return viewOf(logger, { methods: { ...methods, ...levels } }) as LoggerWithLevels<Name>;
}
