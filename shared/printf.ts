import { stringify } from "./json.js";
import { toPlain, toText } from "./values.js";

/** The parts of a placeholder such as `%-8.2f`. */
export interface Conversion {
  flags: string;
  width: string;
  precision?: string;
  type: string;
}

export const exponential = (size: number, places: number): string =>
  size.toExponential(places).replace(/(e[-+])(\d)$/, "$10$2");

/** Python's `g`: so many significant digits, with an exponent only for the very large or small. */
export function general(size: number, precision: number): string {
  const exponent = Number(size.toExponential(precision - 1).split("e")[1]);
  const text =
    exponent < -4 || exponent >= precision
      ? exponential(size, precision - 1)
      : size.toFixed(Math.min(100, precision - 1 - exponent));
  return text.includes(".") ? text.replace(/\.?0*(?=e|$)/, "") : text;
}

function digitsOf(text: string, { flags, precision, type }: Conversion): string {
  const size = Math.abs(Number(text));
  // A long run of digits would lose some as a number.
  const whole = /^-?\d+$/.test(text) ? text.replace("-", "") : String(Math.trunc(size));
  const places = Number(precision ?? 6);
  switch (type.toLowerCase()) {
    case "f":
      return precision ? size.toFixed(places) : String(size);
    case "e":
      return exponential(size, places);
    case "g":
      return general(size, places || 1);
    case "x":
      return (
        (flags.includes("#") ? "0x" : "") + BigInt(whole.includes("e") ? size : whole).toString(16)
      );
    default:
      return whole;
  }
}

/** As Python's `repr` writes a string. */
function quote(text: string): string {
  const escaped = stringify(text).slice(1, -1).replaceAll('\\"', '"');
  return text.includes("'") && !text.includes('"')
    ? `"${escaped}"`
    : `'${escaped.replaceAll("'", "\\'")}'`;
}

function textOf(value: unknown, type: string): string {
  if (type === "j") return stringify(toPlain(value)) ?? "undefined";
  return type === "r" && typeof value === "string" ? quote(value) : toText(value);
}

/** One `%` conversion of a snapshot, with Python's flags, width and precision. */
export function convert(value: unknown, conversion: Conversion): string {
  const { flags, width, precision, type } = conversion;
  let text = textOf(value, type);
  // What is not a number, a redaction marker above all, is shown as it is.
  const isNumeric = /[difxeg]/i.test(type) && text.trim() !== "" && isFinite(Number(text));
  if (isNumeric) {
    const digits = digitsOf(text, conversion);
    const isNegative = Number(text) < 0 && digits !== "0";
    text =
      (isNegative ? "-" : flags.includes("+") ? "+" : "") +
      (/[XEG]/.test(type) ? digits.toUpperCase() : digits);
  } else if (precision && !text.includes("[redacted")) {
    text = [...text.slice(0, 2 * Number(precision))].slice(0, Number(precision)).join("");
  }
  const gap = Number(width) - (width ? [...text].length : 0);
  if (gap <= 0) return text;
  if (flags.includes("-")) return text + " ".repeat(gap);
  return isNumeric && flags.includes("0")
    ? text.replace(/^[-+]?(0x)?/i, `$&${"0".repeat(gap)}`)
    : " ".repeat(gap) + text;
}
