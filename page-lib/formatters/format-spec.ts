// Python's format specification, which its `%` conversions are also expressed in here.
import { exponential, general } from "../../shared/printf.js";
import { toText } from "../../shared/values.js";

export interface Spec {
  fill?: string;
  align?: string;
  sign?: string;
  width?: string;
  grouping?: string;
  precision?: string;
  type?: string;
  /** Puts `0x`, `0o` or `0b` before the digits. */
  prefixed?: boolean;
  /** Quotes strings, as `repr` does. */
  quoted?: boolean;
}

const RADIX: Record<string, number> = { b: 2, o: 8, x: 16, X: 16 };

function digitsOf(size: number, { type = "", precision }: Spec): string {
  const places = Number(precision ?? 6);
  if (/[fF]/.test(type)) return size.toFixed(places);
  if (type === "%") return `${(size * 100).toFixed(places)}%`;
  if (/[eE]/.test(type)) return exponential(size, places);
  if (/[gG]/.test(type) || (!type && precision)) return general(size, places || 1);
  return type ? Math.trunc(size).toString(RADIX[type] ?? 10) : String(size);
}

export function applySpec(value: unknown, spec: Spec, escape: (text: string) => string): string {
  const { fill = " ", width = 0, grouping, precision, type = "" } = spec;
  // A value of the wrong type is shown as text: Python would lose the record instead.
  const isNumber = typeof value === "number" && isFinite(value) && type !== "s";
  let sign = "";
  let text: string;
  if (isNumber) {
    sign = value < 0 ? "-" : (spec.sign?.replace("-", "") ?? "");
    if (spec.prefixed && type in RADIX) sign += `0${type}`;
    text = digitsOf(Math.abs(value), spec);
    if (/[A-Z]/.test(type)) text = text.toUpperCase();
    if (grouping)
      text = text.replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, grouping));
  } else {
    text = escape(toText(value));
    if (spec.quoted && typeof value === "string") text = `'${text.replace(/['\\]/g, "\\$&")}'`;
    if (precision && /^s?$/.test(type)) text = [...text].slice(0, Number(precision)).join("");
  }
  const gap = width ? Math.max(0, Number(width) - sign.length - [...text].length) : 0;
  const align = spec.align ?? (isNumber ? ">" : "<");
  if (align === "=") return sign + (isNumber ? fill : " ").repeat(gap) + text;
  const before = align === "<" ? 0 : align === "^" ? gap >> 1 : gap;
  return fill.repeat(before) + sign + text + fill.repeat(gap - before);
}
