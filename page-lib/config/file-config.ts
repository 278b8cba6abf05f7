import { checkOptions } from "../core/options.js";
import { checkId } from "../setup/installation.js";
import { apply } from "./apply.js";
import { isBytes, type Source, textOf } from "./decode.js";
import { IniFile } from "./ini/ini-file.js";
import { translate } from "./ini/translate.js";
import { Reader } from "./reader.js";
import { ConfigError, type ConfigureOptions, refusal } from "./schema.js";

export interface FileConfigOptions extends Omit<ConfigureOptions, "parse"> {
  /** Values for `%(name)s`, and for options that a section lacks. */
  defaults?: Readonly<Record<string, string | number | boolean>>;
  /** False by default, unlike in Python. */
  disable_existing_loggers?: boolean;
}

/** `configure` for the text or the bytes of an INI file in the format of Python's `fileConfig`. */
export function fileConfig(source: Source, options: FileConfigOptions = {}): void {
  checkOptions("fileConfig", options, "defaults classes encoding disable_existing_loggers id");
  const { defaults = {}, classes = {}, encoding, disable_existing_loggers, id } = options;
  checkId("fileConfig", id);
  if (typeof source !== "string" && !isBytes(source))
    throw refusal("fileConfig takes the text or the bytes of a file");
  const file = new IniFile(textOf(source, encoding), defaults, classes);
  const { config, place } = translate(file);
  const reader = new Reader(config, classes);
  if (apply(reader, { ...config, disable_existing_loggers }, id, file.problems.length > 0)) return;
  const problems = [...file.problems, ...reader.problems.map(place)];
  throw new ConfigError(problems.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
}
