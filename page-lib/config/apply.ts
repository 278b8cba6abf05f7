import type { Bag } from "../../shared/values.js";
import type { Handler } from "../core/handler.js";
import { closeHandler, installOnce } from "../core/lifecycle.js";
import { applyLoggers, readLoggers } from "./loggers.js";
import { Parts } from "./parts.js";
import { join, Reader } from "./reader.js";
import { type Config, ConfigError } from "./schema.js";

interface Applied {
  handlers: Map<string, Handler | undefined>;
  undos: (() => void)[];
}

let current: Applied | undefined;
/** Instances that the incoming configuration uses too, and that must stay open. */
let kept: (Handler | undefined)[] = [];

function parse(text: string): unknown {
  const refusal = (message: string): ConfigError => new ConfigError([{ path: "", message }]);
  // What a file in UTF-16 or a legacy code page leaves behind when it is read as UTF-8.
  if (/[\0\ufffd]/.test(text))
    throw refusal("the text was not decoded properly; save its file as UTF-8");
  try {
    // `trim` also takes off a byte-order mark.
    return JSON.parse(text.trim());
  } catch (error) {
    throw refusal(`not valid JSON: ${(error as Error).message}`);
  }
}

function configureIncrementally(reader: Reader, config: Bag): void {
  const plans = readLoggers(reader, config);
  const handlers = current?.handlers ?? new Map<string, Handler>();
  const levels = reader.entries("handlers", config.handlers).map(([reference, spec]) => {
    const path = join("handlers", reference);
    const name = reader.resolve(path, "handler", reference, handlers.keys());
    return [
      name,
      reader.level(join(path, "level"), reader.fields(path, spec, "level", {}).level),
    ] as const;
  });
  if (reader.problems.length) throw new ConfigError(reader.problems);
  for (const [name, level] of levels)
    if (level !== undefined) handlers.get(name ?? "")?.setLevel(level);
  applyLoggers(plans, false, current?.undos ?? []);
}

/**
 * Applies a whole configuration, replacing the last one and closing its handlers. If anything is
 * wrong it throws a `ConfigError` that lists it all, and changes nothing.
 */
export function configure(given: Config | string): void {
  const reader = new Reader();
  const source = typeof given === "string" ? parse(given) : given;
  if (source == null) reader.fail("", "a configuration must be an object or JSON text");
  const config = reader.fields(
    "",
    source,
    "version formatters filters handlers loggers root incremental disable_existing_loggers",
  );
  if (Number(config.version ?? 1) !== 1) reader.fail("version", "only version 1 exists");
  const disablesOthers = reader.flag("disable_existing_loggers", config.disable_existing_loggers);
  if (reader.flag("incremental", config.incremental)) return configureIncrementally(reader, config);

  const parts = new Parts(reader, config);
  const plans = readLoggers(reader, config, parts);
  if (reader.problems.length) {
    parts.made.forEach(closeHandler);
    throw new ConfigError(reader.problems);
  }
  // A target is built before the handler that feeds it, and must be closed after it.
  const handlers = [
    ...parts.handlers.built.values(),
    ...plans.flatMap((plan) => plan.handlers ?? []),
  ].reverse();
  kept = handlers;
  installOnce("configure", () => {
    const applied: Applied = (current = { handlers: parts.handlers.built, undos: [] });
    parts.setUps.forEach((setUp) => setUp());
    applyLoggers(plans, disablesOthers ?? false, applied.undos);
    return () => {
      current = undefined;
      applied.undos.forEach((undo) => undo());
      for (const handler of new Set(handlers))
        if (handler && !kept.includes(handler)) closeHandler(handler);
    };
  });
  kept = [];
}
