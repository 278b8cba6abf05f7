// What is known of a record beyond its fields. It is kept by the record's identity, so it goes
// wherever the record does, through a handler that holds records back for instance.
import { type Layout, moveOrder } from "../../shared/call-order.js";
import type { LogRecord } from "../../shared/record.js";
import type { SealedRecord } from "../../shared/snapshot/seal.js";
import type { FilterContext } from "../types/filter.js";
import { isEchoedByOlderCopy, latestFilterContext, shareFilterContext } from "./older-copies.js";
import { state } from "./state.js";

/** `before` is the message that the layout's order was noted for. */
export function noteLayout(record: LogRecord, layout: Layout | undefined, before = ""): void {
  if (!layout) return;
  const order = layout.order && moveOrder(layout.order, before, record);
  (state.layouts ??= new WeakMap()).set(record, { ...layout, order });
}

/** How the record's call was written, if that is more than a message and one value after it. */
export const layoutOf = (record: LogRecord): Layout | undefined => state.layouts?.get(record);

/** Notes what was learned in making a record, and what the console adds to it, and returns it. */
export function withNotes(
  { record, parts, written, causes }: SealedRecord,
  layout?: Layout,
): LogRecord {
  noteLayout(record, written ? { ...layout, order: written.order } : layout, written?.message);
  if (causes) (state.causes ??= new WeakMap()).set(record, causes);
  if (parts) state.parts?.set(record, parts);
  return record;
}

/**
 * A filter's changed copy stands for the same call. It does not get the causes, because they may
 * name a key that the filter took out.
 */
export function carryNotes(record: LogRecord, copy: LogRecord): void {
  if (state.echoes.has(record)) state.echoes.add(copy);
  state.parts?.set(copy, partsOf(record));
  noteLayout(copy, layoutOf(record), record.message);
}

/** Why values of the record were redacted, where their markers do not say. */
export const causesOf = (record: LogRecord): SealedRecord["causes"] => state.causes?.get(record);

/** Starts noting the parts of messages. That slows every record, so it is off until needed. */
export const keepMessageParts = (): void => void (state.parts ??= new WeakMap());

/** The message's parts. The text between its placeholders is not redacted, so never show it. */
export const partsOf = (record: LogRecord): SealedRecord["parts"] => state.parts?.get(record);

/** Whether the console has already shown the call that this record was captured from. */
export const isEchoed = (record: LogRecord): boolean =>
  state.echoes.has(record) || isEchoedByOlderCopy(state);

/** Call before a filter runs, so that it can ask where the record is going. */
export function noteFilterContext(record: LogRecord, context: FilterContext): void {
  state.ways.set(record, context);
  shareFilterContext(state, context);
}

/** A filter that wraps another may hand it a copy of the record, and a copy has no note. */
export const filterContextOf = (record: LogRecord): FilterContext =>
  state.ways.get(record) ?? latestFilterContext(state);
