// Which errors `captureErrors` leaves out.
import { isObject } from "../../shared/values.js";
import { reportOnce } from "../core/report.js";

/**
 * A text that the message contains, a pattern that it matches, or a function. The function gets the
 * message and, where something was thrown, that value. Neither is redacted yet.
 */
export type IgnoreRule = string | RegExp | ((message: string, thrown: unknown) => unknown);

/** The browser only says that it will deliver some sizes in the next frame. Nothing has failed. */
const HARMLESS = /^ResizeObserver loop (?:limit exceeded|completed with undelivered)/;

/** Never throws, whatever was thrown. */
export function messageOf(thrown: unknown): string {
  try {
    const message = isObject(thrown) ? thrown.message : String(thrown);
    return typeof message === "string" ? message : "";
  } catch {
    return "";
  }
}

function matches(rule: IgnoreRule, message: string, thrown: unknown): boolean {
  if (typeof rule === "string") return message.includes(rule);
  if (typeof rule !== "function") return message.search(rule) >= 0;
  try {
    return !!rule(message, thrown);
  } catch (error) {
    reportOnce(rule, "an ignore function of captureErrors failed", error);
    return false;
  }
}

export function compileIgnore(
  given: IgnoreRule | readonly IgnoreRule[] = [],
): (message: string, thrown?: unknown) => boolean {
  const rules = [HARMLESS, given].flat();
  for (const rule of rules) {
    // An empty text would match every error.
    if (typeof rule === "string" ? rule : typeof rule === "function" || rule instanceof RegExp)
      continue;
    throw new TypeError(
      "captureErrors' ignore takes texts that are not empty, regular expressions and functions.",
    );
  }
  return (message, thrown) => rules.some((rule) => matches(rule, message, thrown));
}
