import { indentLines } from "../../shared/safe-text.js";
import { errorFields, errorFrom, isObject, mapFields } from "../../shared/values.js";

/** Returns the very value if it holds no error. */
function escapeErrors(value: unknown): unknown {
  if (!isObject(value) || value instanceof Date) return value;
  if (value instanceof Error) {
    const fields = mapFields(errorFields(value), escapeErrors);
    for (const key of ["name", "message", "stack"]) {
      const text = fields[key];
      // Frames are indented already.
      if (typeof text === "string")
        fields[key] = indentLines(text).replace(/\n {2}(?= +at )/g, "\n");
    }
    return errorFrom(fields);
  }
  const items =
    Symbol.iterator in value ? [...(value as Iterable<unknown>)] : Object.entries(value);
  const escaped = items.map(escapeErrors);
  if (escaped.every((item, at) => Object.is(item, items[at]))) return value;
  return Symbol.iterator in value ? escaped : Object.fromEntries(escaped as [string, unknown][]);
}

/** A server's console escapes the strings inside a value, but prints an error's text as it is. */
export const printable = (value: unknown): unknown =>
  typeof document === "undefined" ? escapeErrors(value) : value;
