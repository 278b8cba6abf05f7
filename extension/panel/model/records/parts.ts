// A record as it was written: its text and its values, in the order of the call.
import { inCallOrder } from "../../../../shared/call-order.js";
import type { Fields, LogRecord } from "../../../../shared/record.js";
import { isObject } from "../../../../shared/values.js";
import { type ShownEntry, toRecord } from "./entry.js";

/** A piece of the message, without the space that joined it to its neighbours. It is never empty. */
export interface TextPart {
  kind: "text";
  text: string;
}

/** An argument that can be inspected. */
export interface ValuePart {
  kind: "value";
  value: unknown;
  /** Where the record holds it: `args.0`, `error`, or nothing for an object that joined `extra`. */
  path: string;
}

/**
 * The fields that have no place among the arguments: those of `bind` and of scopes, and those of a
 * call such as `log.info("paid", { orderId })`. It is the last part, and is never empty.
 */
export interface FieldsPart {
  kind: "fields";
  fields: Fields;
}

export type RecordPart = TextPart | ValuePart | FieldsPart;

function partFor(piece: unknown, { args, error }: LogRecord): RecordPart {
  if (typeof piece === "string") return { kind: "text", text: piece };
  if (isObject(piece) && piece === (error as unknown))
    return { kind: "value", value: piece, path: "error" };
  const index = args.indexOf(piece);
  return { kind: "value", value: piece, path: index < 0 ? "" : `args.${index}` };
}

/**
 * The parts of an entry, to be shown with a space between them. A record that does not say where
 * its values stood gives its message, its `args`, its error and its fields.
 */
export function partsOf(entry: ShownEntry): RecordPart[] {
  const record = toRecord(entry);
  const [pieces, fields] = inCallOrder(record, entry.layout?.order);
  const parts = pieces.filter((piece) => piece !== "").map((piece) => partFor(piece, record));
  return Object.keys(fields).length ? [...parts, { kind: "fields", fields }] : parts;
}
