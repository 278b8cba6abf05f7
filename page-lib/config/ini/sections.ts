// Reads an INI file as Python's `ConfigParser` does. A fault counts only in a section that is used,
// since a logging configuration often shares its file with other programs' settings.
import { NOT_DECODED } from "../decode.js";

const MAX_DEPTH = 10;
const MAX_VALUE = 100_000;

export interface Option {
  value: string;
  /** None for one of the caller's defaults. */
  line?: number;
}

export interface Section {
  name: string;
  line: number;
  options: Map<string, Option>;
  faults: { line: number; message: string }[];
}

const newSection = (name: string, line: number): Section => ({
  name,
  line,
  options: new Map(),
  faults: [],
});

export function readSections(text: string): Map<string, Section> {
  const sections = new Map<string, Section>();
  // What stands before the first heading belongs to nothing that could be used.
  let section = newSection("", 1);
  let last: { option: Option; indent: number; blanks: number } | undefined;
  for (const [index, whole] of text.split("\n").entries()) {
    const [line, content, indent] = [index + 1, whole.trim(), whole.search(/\S/)];
    const fault = (message: string): void => void section.faults.push({ line, message });
    if (/^[#;]/.test(content)) continue;
    if (!content) {
      if (last) last.blanks++;
    } else if (last && indent > last.indent) {
      last.option.value += "\n".repeat(last.blanks + 1) + content;
      last.blanks = 0;
    } else if (/^\[.+]/.test(content)) {
      const name = (
        /^\[([^\]]+)]\s*[#;]/.exec(content)?.[1] ?? content.slice(1, content.lastIndexOf("]"))
      ).trim();
      const earlier = sections.get(name);
      sections.set(name, (section = earlier ?? newSection(name, line)));
      if (earlier && name !== "DEFAULT") fault(`the section is already at line ${earlier.line}`);
      last = undefined;
    } else {
      const at = content.search(/[=:]/);
      const key = content.slice(0, at).trim().toLowerCase();
      last =
        at > 0
          ? { option: { value: content.slice(at + 1).trim(), line }, indent, blanks: 0 }
          : undefined;
      if (!last) fault("expected name = value, or an indented line that continues one");
      else if (section.options.has(key)) fault(`${key} is given twice`);
      else section.options.set(key, last.option);
    }
  }
  return sections;
}

/** Fills in `%(name)s` and `%%`. Throws an error that says what is wrong. */
export function interpolate(
  value: string,
  find: (key: string) => string | undefined,
  depth = 0,
): string {
  if (value.includes("\ufffd")) throw new Error(NOT_DECODED);
  let length = value.length;
  return value.replace(/%(?:%|\(([^)]{1,200})\)s)?/g, (token, key?: string) => {
    if (token === "%%") return "%";
    if (!key) throw new Error('a "%" must be followed by "%" or by "(name)s"');
    const found = find(key.toLowerCase());
    if (found === undefined)
      throw new Error(`${token} has no value. Pass it in { defaults: { ${key}: … } }`);
    if (depth >= MAX_DEPTH) throw new Error(`${token} leads back to itself`);
    const filled = interpolate(found, find, depth + 1);
    if ((length += filled.length) > MAX_VALUE) throw new Error(`${token} makes the value too long`);
    return filled;
  });
}
