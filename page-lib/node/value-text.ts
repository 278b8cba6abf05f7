// A snapshot as a terminal shows it: whole, and on several lines where one would be too long. Node's
// own `inspect` prints an error's text unescaped, and calls a snapshot of one `Error [TypeError]`.
// Every piece of logged text is escaped here before it is coloured.
import { stringify } from "../../shared/json.js";
import { escapeControls, indentLines } from "../../shared/safe-text.js";
import { framesOf } from "../../shared/stack.js";
import { errorFields, isObject, toText, typeOf } from "../../shared/values.js";
import { type Paint, withoutColor } from "./colors.js";

/** The longest list or object that stays on one line, in characters. */
const MAX_INLINE = 72;

export const indent = (text: string, spaces: number): string =>
  text.replace(/^/gm, " ".repeat(spaces));

// eslint-disable-next-line no-control-regex -- colour codes take no room on the screen
const widthOf = (text: string): number => text.replace(/\x1b\[[\d;]*m/g, "").length;

const quote = (text: string): string => escapeControls(stringify(text));

/** Text of several lines, such as a query or a stack, keeps its lines. Each is quoted by itself. */
const stringText = (text: string, paint: Paint): string =>
  text
    .split(/(?<=\n)/)
    .map((line) => paint("string", quote(line)))
    .join(" +\n  ");

export function fieldText([key, value]: [string, unknown], paint: Paint): string {
  const name = /^[\p{L}\d_$.-]+$/u.test(key) ? key : quote(key);
  return `${paint("key", name)}: ${valueText(value, paint)}`;
}

/** Fills lines with short items, so that a long list of numbers does not take a line for each. */
function packIntoRows(items: string[]): string[] {
  const rows: string[] = [];
  for (const item of items) {
    const joined = `${rows.at(-1)}, ${item}`;
    if (rows.length && widthOf(joined) <= MAX_INLINE) rows[rows.length - 1] = joined;
    else rows.push(item);
  }
  return rows;
}

function enclose(open: string, items: string[], close: string): string {
  if (!items.length) return open + close;
  const inline = `${open} ${items.join(", ")} ${close}`;
  if (!inline.includes("\n") && widthOf(inline) <= MAX_INLINE) return inline;
  return `${open}\n${indent(items.join(",\n"), 2)}\n${close}`;
}

function listText(open: string, values: unknown[], paint: Paint): string {
  const items = values.map((value) => valueText(value, paint));
  return enclose(open, values.some(isObject) ? items : packIntoRows(items), "]");
}

const isLibraryFrame = (frame: string): boolean => /[( ]node:|[\\/]node_modules[\\/]/.test(frame);

/** The name and message, the error's own fields, its stack, its inner errors and its causes. */
function errorText(error: Error, paint: Paint): string {
  const { name, message, stack, cause, errors, ...own } = errorFields(error);
  const inner: unknown[] = errors === undefined ? [] : [errors].flat();
  const details = [
    ...Object.entries(own).map((field) => fieldText(field, paint)),
    ...framesOf(error).map((frame) =>
      (isLibraryFrame(frame) ? paint : withoutColor)("dim", escapeControls(frame)),
    ),
    ...inner.map((each, at) => `[${at}] ${valueText(each, paint)}`),
  ];
  return [
    paint("error", indentLines(toText(error))),
    ...details.map((detail) => indent(detail, 4)),
    ...(cause === undefined ? [] : [`Caused by: ${valueText(cause, paint)}`]),
  ].join("\n");
}

export function valueText(value: unknown, paint: Paint): string {
  if (typeof value === "string") return stringText(value, paint);
  if (typeof value === "bigint") return paint("literal", `${value}n`);
  if (!isObject(value) || value instanceof Date)
    return paint("literal", escapeControls(toText(value)));
  if (value instanceof Error) return errorText(value, paint);
  const type = typeOf(value) ?? (value instanceof Map ? "Map" : value instanceof Set ? "Set" : "");
  const label = type && `${escapeControls(type)} `;
  if (value instanceof Map) {
    const entries = [...value].map((pair) =>
      pair.map((each) => valueText(each, paint)).join(" => "),
    );
    return enclose(`${label}{`, entries, "}");
  }
  if (Array.isArray(value) || value instanceof Set) return listText(`${label}[`, [...value], paint);
  const fields = Object.entries(value).map((field) => fieldText(field, paint));
  return enclose(`${label}{`, fields, "}");
}
