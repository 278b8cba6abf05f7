import { stringify } from "../../shared/json.js";
import { checkOptions } from "../core/options.js";
import { checkId } from "../setup/installation.js";
import { apply } from "./apply.js";
import { isBytes, lineAt, NOT_DECODED, type Source, textOf } from "./decode.js";
import { parseJson } from "./json.js";
import { Reader } from "./reader.js";
import { type Config, ConfigError, type ConfigureOptions, refusal } from "./schema.js";

function parseSource(source: Source, { parse = parseJson, encoding }: ConfigureOptions): unknown {
  const text = textOf(source, encoding);
  let parsed: unknown;
  try {
    parsed = parse(text);
  } catch (error) {
    // A YAML parser goes on to quote the text, which may hold a secret.
    const [cause] = String((error as Error)?.message).split("\n");
    throw error instanceof ConfigError ? error : refusal(`it cannot be parsed: ${cause}`);
  }
  if (text.includes("\ufffd") && stringify(parsed)?.includes("\ufffd"))
    throw refusal(`from line ${lineAt(text, text.indexOf("\ufffd"))}, ${NOT_DECODED}`);
  return parsed;
}

/**
 * Applies a whole configuration, replacing the last one with the same `id` and closing its handlers.
 * If anything is wrong it throws a `ConfigError` that lists it all, and changes nothing.
 */
export function configure(given: Config | Source, options?: ConfigureOptions): void {
  // As a callback of `forEach` it gets an index here.
  const own = typeof options === "object" && options ? options : {};
  checkOptions("configure", own, "classes parse encoding id");
  checkId("configure", own.id);
  const config = typeof given === "string" || isBytes(given) ? parseSource(given, own) : given;
  if (config == null) throw refusal("a configuration must be an object or JSON text");
  const reader = new Reader(config, own.classes ?? {});
  if (!apply(reader, config, own.id)) throw new ConfigError(reader.problems);
}
