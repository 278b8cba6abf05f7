import type { LogRecord } from "../../shared/record.js";
import { toText } from "../../shared/values.js";
import { type Attribute, attributeNamed } from "../formatters/attributes.js";
import { compileDateFormat } from "../formatters/strftime.js";
import { parseTemplate } from "../formatters/template.js";

const MAX_VALUE_LENGTH = 60;

/** Escaped rather than replaced, so that two users never share a file. */
function safePart(value: unknown): string {
  const text = toText(value ?? "none").replace(
    /^\.|\.(?=\.)|[^\p{L}\d._@-]/gu,
    (char) => `%${(char.codePointAt(0) ?? 0).toString(16).padStart(2, "0")}`,
  );
  if (text.length <= MAX_VALUE_LENGTH) return text || "none";
  const hash = [...text].reduce((sum, char) => Math.imul(sum ^ char.charCodeAt(0), 16777619), 1);
  return `${[...text].slice(0, MAX_VALUE_LENGTH - 8).join("")}-${(hash >>> 0).toString(36)}`;
}

const attributeFor = (field: string): Attribute =>
  attributeNamed(field === "logger" ? "name" : field === "level" ? "levelname" : field);

type Part = (record: LogRecord) => string;

function fieldParts(text: string): Part[] {
  if (!/[{}]/.test(text)) return [() => text];
  return parseTemplate(text, "{").map((part) => {
    if (typeof part === "string") return () => part;
    const read = attributeFor(part.field);
    return (record) => safePart(read(record));
  });
}

function checkName(name: unknown, template = name): void {
  if (typeof name !== "string" || /^$|^[/.]|\/$|\/\/|\/\.|[\\\0]/.test(name)) {
    throw new TypeError(
      `A log file needs a name inside the log folder, such as "app.log", not "${String(template)}".`,
    );
  }
}

/** A date's format is the app's own text, so it is not escaped, and may name folders. */
function datePart(datefmt: string | undefined, template: string): Part {
  const format = compileDateFormat(datefmt || "%F", false);
  checkName(format(0), template);
  return ({ time }) => format(time);
}

export function compileFileName(template: string): (record: LogRecord) => string {
  checkName(template);
  const pieces = template.split(/(?<!\{)\{date(?::([^{}]*))?\}/);
  const parts = pieces.flatMap((piece, at) =>
    at % 2 ? datePart(piece, template) : fieldParts(piece),
  );
  return (record) => parts.map((part) => part(record)).join("");
}
