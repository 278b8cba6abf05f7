import type { CallSite, LogRecord } from "./record.js";
import { framesOf, parseFrame } from "./stack.js";
import { type Bag, errorFields, toText } from "./values.js";

/** The message, followed by the values that were left over. */
export const messageWithArgs = ({ message, args }: Pick<LogRecord, "message" | "args">): string =>
  args.length ? [message, ...args.map(toText)].filter(Boolean).join(" ") : message;

/** Where something that was thrown was made, if it says. */
export function originOf(thrown: unknown): CallSite | null {
  try {
    return parseFrame(framesOf(thrown as Error)[0]) ?? null;
  } catch {
    return null;
  }
}

/** An error with its own fields, its stack, its inner errors and its chain of causes. */
export function errorToText(error: unknown): string {
  if (!(error instanceof Error)) return toText(error);
  const { name, message, stack, cause, errors, ...own }: Bag = errorFields(error);
  const inner = Array.isArray(errors) ? errors : errors === undefined ? [] : [errors];
  return [
    toText(error) + (Object.keys(own).length ? ` ${toText(own)}` : ""),
    ...framesOf(error).map((frame) => `    ${frame}`),
    ...inner.map((each, at) => `  [${at}] ${errorToText(each).replaceAll("\n", "\n  ")}`),
    ...(cause === undefined ? [] : [`Caused by: ${errorToText(cause)}`]),
  ].join("\n");
}
