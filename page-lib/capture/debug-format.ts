import { consoleGrammar, isError, translateFormat } from "./grammar.js";

export type Formatters = Record<string, ((this: unknown, value: unknown) => unknown) | undefined>;

/** The package's own formatters make text of these, but objects must reach redaction as objects. */
const OBJECT_LETTERS = ["o", "O", "j"];

/** The arguments of a call of the debugger `instance` as those of a log method. */
export function translateDebug(
  values: unknown[],
  formatters: Formatters,
  instance: object,
): unknown[] {
  const [first, ...rest] = values;
  if (isError(first)) return ["", ...values];
  const { conversions } = consoleGrammar();
  const eager = Object.keys(formatters).filter(
    (letter) => typeof formatters[letter] === "function" && !OBJECT_LETTERS.includes(letter),
  );
  conversions.j = (value) => value;
  for (const letter of eager) {
    conversions[letter] = (value) => {
      try {
        return formatters[letter]?.call(instance, value);
      } catch {
        return "[unreadable]";
      }
    };
  }
  return typeof first === "string"
    ? translateFormat(first, rest, { conversions, eager })
    : translateFormat("%O", values, { conversions });
}

/**
 * The same for a call that was hidden. The app's formatters are not run, and their values are left
 * out, since a formatter may be what hides a secret.
 */
export function translateHiddenDebug(values: unknown[], formatters: Formatters): unknown[] {
  const standIns = Object.keys(formatters)
    .filter((letter) => typeof formatters[letter] === "function")
    .map((letter) => [letter, () => `[%${letter}, not evaluated]`]);
  return translateDebug(values, Object.fromEntries(standIns) as Formatters, {});
}

/** Fills in the formatters' placeholders, as the package does before it calls a `log` function. */
export function applyFormatters(
  values: unknown[],
  formatters: Formatters,
  instance: object,
): unknown[] {
  const [template, ...rest] = typeof values[0] === "string" ? values : ["%O", ...values];
  let at = 0;
  const text = String(template).replace(/%([%a-zA-Z])/g, (placeholder, letter: string) => {
    if (letter === "%") return "%";
    const formatter = formatters[letter];
    if (formatter) return String(formatter.call(instance, rest.splice(at, 1)[0]));
    at++;
    return placeholder;
  });
  return [text, ...rest];
}
