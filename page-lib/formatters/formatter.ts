import type { Fields, LogRecord } from "../../shared/record.js";
import { errorToText } from "../../shared/record-text.js";
import { escapeControls, indentLines } from "../../shared/safe-text.js";
import { checkOptions } from "../core/options.js";
import type { RecordFormatter } from "../types/handler.js";
import { type Attribute, attributeNamed, LOCATION_ATTRIBUTES, readField } from "./attributes.js";
import { applySpec } from "./format-spec.js";
import { compileDateFormat } from "./strftime.js";
import { type FormatStyle, parseTemplate } from "./template.js";

export interface FormatterOptions {
  /** The default is the message alone. */
  format?: string;
  /** `%` by default. */
  style?: FormatStyle;
  /** A strftime format for `asctime`. */
  datefmt?: string;
  utc?: boolean;
  /** Values for fields that a record lacks. Without one, such a field prints as `-`. */
  defaults?: Fields;
  /** False takes a format with no field, and prints what it cannot read as text. */
  validate?: boolean;
}

function timeAttribute(datefmt: string | undefined, utc: boolean): Attribute {
  const format = compileDateFormat(datefmt || "%F %T,%f", utc);
  return ({ time }) => (datefmt ? format(time) : format(time).slice(0, -3));
}

/** Formats records by a Python format string. A bad format throws here, not when logging. */
export class Formatter implements RecordFormatter {
  readonly needsLocation: boolean;
  readonly #parts: ((record: LogRecord) => string)[];

  constructor(options: FormatterOptions = {}) {
    checkOptions("Formatter", options, "format style datefmt utc defaults validate");
    const { format, style = "%", datefmt, utc = false, defaults = {}, validate } = options;
    const asctime = timeAttribute(datefmt, utc);
    const plain = style === "%" ? "%(message)s" : style === "{" ? "{message}" : "$message";
    const parts = parseTemplate(format ?? plain, style, validate);
    this.needsLocation = parts.some(
      (part) => typeof part !== "string" && Object.hasOwn(LOCATION_ATTRIBUTES, part.field),
    );
    this.#parts = parts.map((part) => {
      if (typeof part === "string") return () => part;
      const { field, spec } = part;
      const read = field === "asctime" ? asctime : attributeNamed(field);
      const escape = field === "asctime" ? String : (text: string): string => escapeControls(text);
      const missing = readField(defaults, field) ?? "-";
      return (record) => {
        const value = read(record);
        return applySpec(value === undefined ? missing : value, spec, escape);
      };
    });
  }

  format(record: LogRecord): string {
    let text = "";
    for (const part of this.#parts) text += part(record);
    return record.error ? text + indentLines(`\n${errorToText(record.error)}`) : text;
  }
}
