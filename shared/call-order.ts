// A record sorts a call's arguments into `message`, `extra`, `args` and `error`. The call's order is
// kept beside it as places in the message. A place holds no text of the message, so it cannot bring
// back what redaction took out.
import type { Fields, LogRecord } from "./record.js";
import { type Bag, put } from "./values.js";

/** The next of `args`, the error, or the object that gave `extra` these keys. */
export type PlacedValue = "arg" | "error" | readonly string[];

/** A value that was written after `at` characters of the message. */
export type Place = readonly [at: number, value: PlacedValue];

/** The most values of one call that have a place. Any further ones follow the message. */
export const MAX_PLACES = 100;

/** What a record does not say about how its call was written. Most records have none. */
export interface Layout {
  /** Only for a call in which something follows a value. */
  order?: readonly Place[];
  /** The ids of the console groups that were open, outermost first. */
  groups?: readonly string[];
  /** The id of the group that the call opened. */
  opens?: string;
  collapsed?: true;
  /** The call was `console.table`. */
  table?: true;
}

/** A call's order, and its message before that was redacted as a whole. */
export interface WrittenOrder {
  order: readonly Place[];
  message: string;
}

export type Content = Pick<LogRecord, "message" | "extra" | "args" | "error">;

/** Where a place in one text is in a changed version of it. */
function movePlace(at: number, before: string, after: string): number {
  const tail = before.slice(at);
  if (after.endsWith(tail)) return after.length - tail.length;
  if (after.startsWith(before.slice(0, at))) return at;
  // The place is before the first word that came from the tail. A marker is known by what precedes it.
  const lowerBefore = before.toLowerCase();
  let read = 0;
  let moved = 0;
  for (const word of after.split(/(?= )/)) {
    const found = lowerBefore.indexOf(word.toLowerCase().replace(/\[redacted.*/s, ""), read);
    if (found >= at) break;
    if (found >= 0) read = found + 1;
    moved += word.length;
  }
  return moved;
}

/** The order of a call whose message was `before`, now that redaction or a filter may have changed it. */
export const moveOrder = (
  order: readonly Place[],
  before: string,
  { message, extra }: Pick<Content, "message" | "extra">,
): Place[] =>
  order.map(([at, value]) => [
    movePlace(at, before, message),
    // A key that the record no longer has may have been a secret.
    typeof value === "string" ? value : value.filter((key) => Object.hasOwn(extra, key)),
  ]);

/**
 * The pieces of the message and the values, in the call's order, and the fields that have no place
 * in it. Values that have no place follow the message. A piece of the message may be empty.
 */
export function inCallOrder(
  { message, extra, args, error }: Content,
  order: readonly Place[] = [],
): [pieces: unknown[], fields: Bag] {
  const pieces: unknown[] = [];
  const fields = { ...extra };
  const waiting = { arg: [...args], error: error ? [error] : [] };
  let done = 0;
  for (const [at, value] of order) {
    pieces.push(message.slice(done, at));
    // The space that joined two arguments belongs to neither.
    done = Math.max(done, message[at] === " " ? at + 1 : at);
    if (typeof value === "string") pieces.push(...waiting[value].splice(0, 1));
    else pieces.push(takeOut(value, extra, fields));
  }
  return [[...pieces, message.slice(done), ...waiting.arg, ...waiting.error], fields];
}

/** Values are read from `extra`, because a call may pass the same object twice. */
function takeOut(keys: readonly string[], extra: Fields, left: Bag): Bag {
  const taken = {};
  for (const key of keys) {
    put(taken, key, extra[key]);
    delete left[key];
  }
  return taken;
}
