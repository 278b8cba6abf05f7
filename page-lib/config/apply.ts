// Checks a whole configuration, and then applies it in place of the last one with its id.
import { type Bag, isObject } from "../../shared/values.js";
import { closeHandler } from "../core/lifecycle.js";
import { isNearMiss } from "./near-miss.js";
import {
  findInstallation,
  install,
  type Installation,
  newInstallation,
  releaseHandler,
} from "../setup/installation.js";
import { applyLoggers, disableOtherLoggers, readLoggers, undoLoggers } from "./loggers.js";
import { Parts } from "./parts.js";
import { fold, isRemark, join, type Reader } from "./reader.js";

const KEYS =
  "version formatters filters handlers loggers root incremental disable_existing_loggers";

/** Python passes over other keys, which `cfg://` may refer to. A misspelt one of ours is refused. */
function checkOtherKeys(reader: Reader, config: Bag, others: Bag): void {
  const keys = Object.keys(others).filter(
    (key) => !reader.references.used.has(key) && !isRemark(key),
  );
  for (const key of keys) {
    const meant = KEYS.split(" ").find(
      (name) => !(name in config) && isNearMiss(fold(key), fold(name)),
    );
    const inner = others[key];
    if (meant) reader.fail(key, `unknown key; did you mean ${meant}?`);
    else if (!config.loggers && !config.root && isObject(inner) && (inner.loggers || inner.root))
      reader.fail(key, "holds the configuration; pass this key's value");
    else if (!Object.keys(config).length)
      reader.fail(key, `unknown key; expected ${KEYS.replaceAll(" ", ", ")}`);
  }
}

function configureIncrementally(reader: Reader, config: Bag, id: string | undefined): boolean {
  const plans = readLoggers(reader, config);
  const own = findInstallation("configure", id) ?? newInstallation(id);
  const handlers = own.namedHandlers;
  const levels = reader.entries("handlers", config.handlers).map(([reference, spec]) => {
    const path = join("handlers", reference);
    const name = reader.resolve(path, "handler", reference, handlers.keys());
    return [
      name,
      reader.level(join(path, "level"), reader.fields(path, spec, "level", {}).level),
    ] as const;
  });
  if (reader.problems.length) return false;
  for (const [name, level] of levels)
    if (level !== undefined) handlers.get(name ?? "")?.setLevel(level);
  applyLoggers(own, plans);
  return true;
}

/** Returns whether it was applied. If not, `reader` has the problems. With `isDryRun` it never is. */
export function apply(
  reader: Reader,
  source: unknown,
  id: string | undefined,
  isDryRun = false,
): boolean {
  const others: Bag = {};
  const config = reader.fields("", source, KEYS, others);
  if (Number(config.version ?? 1) !== 1) reader.fail("version", "only version 1 exists");
  const disablesOthers = reader.flag("disable_existing_loggers", config.disable_existing_loggers);
  if (reader.flag("incremental", config.incremental))
    return configureIncrementally(reader, config, id);

  const parts = new Parts(reader, config);
  const plans = readLoggers(reader, config, parts);
  checkOtherKeys(reader, config, others);
  if (reader.problems.length || isDryRun) {
    parts.made.forEach(closeHandler);
    return false;
  }
  // A target is built before the handler that feeds it, and must be closed after it.
  const handlers = [
    ...parts.handlers.built.values(),
    ...plans.flatMap((plan) => plan.handlers ?? []),
  ].reverse();
  const own: Installation = {
    ...newInstallation(id),
    handlers: [...new Set(handlers)].filter((handler) => !!handler),
    namedHandlers: parts.handlers.built,
  };
  install("configure", own, () => {
    parts.setUps.forEach((setUp) => setUp());
    if (disablesOthers) disableOtherLoggers(own, plans);
    applyLoggers(own, plans);
    return () => {
      undoLoggers(own);
      for (const handler of own.handlers) releaseHandler(own, handler);
    };
  });
  return true;
}
