// A call's format string as a message template: `paid %s` becomes `paid {0}`.
import type { LogRecord } from "../../shared/record.js";
import { toText } from "../../shared/values.js";
import { partsOf } from "../core/record-notes.js";

const escapeBraces = (text: string): string => text.replace(/[{}]/g, "$&$&");

/** `values` fill the numbered holes. A named hole is a field for which `keepsName` holds. */
export function templateOf(
  record: LogRecord,
  keepsName: (field: string) => boolean,
): { template: string; values: unknown[] } | undefined {
  const { message, extra } = record;
  const parts = partsOf(record) ?? [];
  const whole = parts.map((part) => (typeof part === "string" ? part : part.text)).join("");
  // The parts are not redacted, so they are used only if the message holds them just as they are.
  const start = message.indexOf(whole);
  if (start < 0 || parts.every((part) => typeof part === "string")) return undefined;
  const values: unknown[] = [];
  const holes = parts.map((part) => {
    if (typeof part === "string") return escapeBraces(part);
    const { key = "", copy, text } = part;
    const isField = /^[a-z_]\w*$/i.test(key) && keepsName(key) && toText(extra[key]) === text;
    const isNumber = typeof copy === "number" && isFinite(copy) && String(copy) === text;
    return `{${isField ? key : values.push(isNumber ? copy : text) - 1}}`;
  });
  const [before, after] = [message.slice(0, start), message.slice(start + whole.length)];
  return { template: escapeBraces(before) + holes.join("") + escapeBraces(after), values };
}

/** The template of a call that was written with named holes. */
export function namedTemplateOf(record: LogRecord): ReturnType<typeof templateOf> {
  const isNamed = partsOf(record)?.some(
    (part) => typeof part !== "string" && part.source[0] === "{",
  );
  return isNamed ? templateOf(record, () => true) : undefined;
}
