import { toText } from "./values.js";

/** One `%` conversion of a snapshot, with Python's flags, width and precision. */
export function convert(
  value: unknown,
  flags: string,
  width: string,
  precision: string | undefined,
  type: string,
): string {
  let text = toText(value);
  // What is not a number, a redaction marker above all, is shown as it is.
  const isNumeric = "dif".includes(type) && text.trim() !== "" && isFinite(Number(text));
  if (isNumeric) {
    const number = Number(text);
    if (type === "f") text = precision ? number.toFixed(Number(precision)) : String(number);
    else if (!/^-?\d+$/.test(text)) text = String(Math.trunc(number));
    if (flags.includes("+") && number >= 0) text = `+${text}`;
  } else if (precision && !text.includes("[redacted")) {
    text = [...text.slice(0, 2 * Number(precision))].slice(0, Number(precision)).join("");
  }
  const gap = Number(width) - (width ? [...text].length : 0);
  if (gap <= 0) return text;
  if (flags.includes("-")) return text + " ".repeat(gap);
  return isNumeric && flags.includes("0")
    ? text.replace(/^[-+]?/, `$&${"0".repeat(gap)}`)
    : " ".repeat(gap) + text;
}
