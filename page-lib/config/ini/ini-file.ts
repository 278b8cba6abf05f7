import { NOT_DECODED } from "../decode.js";
import { external, registrationOf } from "../references.js";
import type { ConfigProblem, Registry } from "../schema.js";
import { parseLiteral } from "./literal.js";
import { interpolate, type Option, readSections, type Section } from "./sections.js";

/** The options of an INI file. What is wrong is noted with its section and line, and reads as missing. */
export class IniFile {
  readonly problems: ConfigProblem[] = [];
  readonly #sections: Map<string, Section>;
  readonly #defaults = new Map<string, Option>();

  constructor(
    text: string,
    defaults: Readonly<Record<string, unknown>>,
    readonly classes: Registry,
  ) {
    this.#sections = readSections(text);
    for (const [key, value] of Object.entries(defaults))
      if (value != null) this.#defaults.set(key.toLowerCase(), { value: String(value) });
    for (const [key, option] of this.#sections.get("DEFAULT")?.options ?? [])
      this.#defaults.set(key, option);
  }

  /** Letter case matters only where it tells two sections apart. */
  section(name: string): Section | undefined {
    const alike = [...this.#sections.keys()].filter(
      (each) => each.toLowerCase() === name.toLowerCase(),
    );
    const section = this.#sections.get(alike.length === 1 ? (alike[0] as string) : name);
    for (const { line, message } of section?.faults.splice(0) ?? [])
      this.problems.push({ path: name, section: section?.name, line, message });
    return section;
  }

  #find(section: Section, key: string): Option | undefined {
    return section.options.get(key) ?? this.#defaults.get(key);
  }

  /** Without an option of that name, it is the section's heading. */
  placeOf(section: Section, key = ""): Omit<ConfigProblem, "message"> {
    const option = this.#find(section, key);
    const path = option ? `${section.name}.${key}` : section.name;
    return { path, section: section.name, line: option?.line ?? section.line };
  }

  fail(section: Section, key: string, message: string): undefined {
    this.problems.push({ ...this.placeOf(section, key), message });
  }

  #attempt<T>(section: Section, key: string, read: (value: string) => T): T | undefined {
    const option = this.#find(section, key);
    try {
      return option && read(option.value);
    } catch (error) {
      return this.fail(section, key, (error as Error).message);
    }
  }

  /** As it is written. An empty one reads as missing. */
  raw(section: Section, key: string): string | undefined {
    const value = this.#find(section, key)?.value;
    return value?.includes("\ufffd") ? this.fail(section, key, NOT_DECODED) : value || undefined;
  }

  /** With `%(name)s` filled in. */
  text(section: Section, key: string): string | undefined {
    const find = (name: string): string | undefined => this.#find(section, name)?.value;
    return this.#attempt(section, key, (value) => interpolate(value, find));
  }

  /** A name or a level. Python would fail on a comment after one, so taking it off misreads nothing. */
  word(section: Section, key: string): string | undefined {
    return (
      this.text(section, key)
        ?.replace(/(?:^|\s)[#;].*/g, "")
        .trim() || undefined
    );
  }

  words(section: Section, key: string): string[] {
    const words = this.word(section, key)?.split(/[,\n]/) ?? [];
    return words.map((word) => word.trim()).filter(Boolean);
  }

  literal(section: Section, key: string, source = this.text(section, key)): unknown {
    const valueOf = (name: string): unknown => {
      const value = external(name, this.classes);
      if (value !== undefined) return value;
      throw new Error(
        `${name} is not known. Put text in quotes, or register it with ${registrationOf(name, "yourValue")}`,
      );
    };
    return source ? this.#attempt(section, key, () => parseLiteral(source, valueOf)) : undefined;
  }
}
