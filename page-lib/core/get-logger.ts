// Finds loggers by name, and goes from a logger to its node and binding.
import type { Binding } from "../types/call.js";
import type { LoggerNode } from "../types/tree.js";
import { Logger, loggerOf } from "./logger.js";
import { nameOfModule } from "./module-name.js";
import { isCurrentLogger } from "./older-copies.js";
import { nodeFor } from "./tree.js";
import { UNBOUND, VIEW } from "./view.js";

/** The logger with this dotted name, or named after a module by its `import.meta`. */
export function getLogger(name: string | { url: string } = ""): Logger {
  return loggerOf(nodeFor(typeof name === "string" ? name : nameOfModule(name)));
}

/** What this logger adds to each call. */
export const bindingOf = (logger: Logger): Binding =>
  isCurrentLogger(logger) ? logger[VIEW]().binding : UNBOUND;

/** Another view of the same logger, with a changed binding. */
export const viewOf = (logger: Logger, change: Partial<Binding>): Logger =>
  new Logger(nodeOf(logger), { ...bindingOf(logger), ...change });

/** The node of a logger, for functions that take either a logger or its name. */
export const nodeOf = (logger: Logger | string): LoggerNode =>
  nodeFor(getLogger(typeof logger === "string" ? logger : (logger?.name ?? null)).name);
