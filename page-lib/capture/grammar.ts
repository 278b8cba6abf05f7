// A captured call was written for another formatter. It is rewritten as a call of ours rather than
// formatted here, so that each value still meets redaction as a value, next to its label.
import { isObject } from "../../shared/values.js";

export interface Grammar {
  /** By a placeholder's letter, what is shown for its argument. */
  conversions: Record<string, (value: unknown) => unknown>;
  /** Placeholders that the source fills even when no argument is left. */
  eager?: string[];
}

const asIs = (value: unknown): unknown => value;

/** Objects are not asked for a number, which would run their code a second time. */
const asNumber =
  (parse: (text: string) => number) =>
  (value: unknown): unknown => {
    if (isObject(value) || typeof value === "function" || typeof value === "symbol") return NaN;
    // Rounding a long run of digits would hide a card number from redaction.
    return /^-?\d{16,}$/.test(String(value)) ? value : parse(value as string);
  };

/** The placeholders of the Console Standard. Node adds `%j`, and its `%d` keeps fractions. */
export function consoleGrammar(): Grammar {
  const { process } = globalThis as { process?: { versions?: { node?: string } } };
  const asInteger = asNumber((text) => parseInt(text, 10));
  const standard = {
    s: asIs,
    o: asIs,
    O: asIs,
    d: asInteger,
    i: asInteger,
    f: asNumber(parseFloat),
  };
  return {
    conversions: process?.versions?.node ? { ...standard, d: asNumber(Number), j: asIs } : standard,
  };
}

/** Reads `template` by `grammar`, and gives the arguments that say the same to a log method. */
export function translateFormat(template: string, rest: unknown[], grammar: Grammar): unknown[] {
  const leftOver = [...rest];
  const filled: unknown[] = [];
  const ours = template.replace(/%([%a-zA-Z]?)/g, (_, letter: string) => {
    if (letter === "%") return "%%";
    const convert = grammar.conversions[letter];
    const hasValue = leftOver.length > 0 || grammar.eager?.includes(letter);
    if (!hasValue || !(convert || letter === "c")) return `%%${letter}`;
    const value = leftOver.shift();
    // What is left is `%c`, whose CSS is dropped.
    if (!convert) return "";
    filled.push(convert(value));
    return "%s";
  });
  // A placeholder shows only an error's message, so it also becomes the record's error.
  const values = [...filled, ...leftOver];
  const error = !leftOver.some(isError) && filled.find(isError);
  if (error) values.push(error);
  // A log method does not unescape a message that has no arguments.
  return values.length ? [ours, ...values] : [ours.replaceAll("%%", "%")];
}

/** Any look at a hostile Proxy can throw. */
export function isError(value: unknown): boolean {
  try {
    return value instanceof Error;
  } catch {
    return false;
  }
}

/** The arguments of `console.log` as those of a log method. */
export function translateConsole(values: unknown[]): unknown[] {
  const [first, ...rest] = values;
  // The empty message keeps a function from being called, and an object from leading a format.
  if (typeof first !== "string") return ["", ...values];
  return rest.length ? translateFormat(first, rest, consoleGrammar()) : values;
}
