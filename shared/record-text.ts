import { type Content, inCallOrder, type Place } from "./call-order.js";
import type { CallSite, Fields, LogRecord } from "./record.js";
import { framesOf, parseFrame } from "./stack.js";
import { type Bag, errorFields, toText } from "./values.js";

/** The message, followed by the values that were left over. */
export const messageWithArgs = ({ message, args }: Pick<LogRecord, "message" | "args">): string =>
  args.length ? [message, ...args.map(toText)].filter(Boolean).join(" ") : message;

/**
 * The places that a line of text shows. The fields and the error that end a call are left out,
 * because text has room of its own for them: after the line, and below it.
 */
const placesInLine = ({ message }: Content, order: readonly Place[]): Place[] =>
  order.slice(0, order.findLastIndex(([at, value]) => value === "arg" || at < message.length) + 1);

/** What a line of text shows of a call, in the call's order, and the fields that are not among it. */
export function piecesOfLine(record: Content, order: readonly Place[]): [unknown[], Fields] {
  const [pieces, fields] = inCallOrder(record, placesInLine(record, order));
  if (pieces.at(-1) === record.error) pieces.pop();
  return [pieces, fields];
}

/** The message and the values as one text, in the call's order. */
export const messageInOrder = (record: Content, order: readonly Place[] | undefined): string =>
  messageWithArgs(order ? { message: "", args: piecesOfLine(record, order)[0] } : record);

/** The fields that `messageInOrder` does not show. */
export const fieldsAfterMessage = (record: Content, order: readonly Place[] | undefined): Fields =>
  order ? piecesOfLine(record, order)[1] : record.extra;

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
