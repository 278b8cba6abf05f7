import { type Layout, MAX_PLACES, type Place } from "../../../../shared/call-order.js";
import type { Bag } from "../../../../shared/values.js";
import { bag, count, flag, list, text } from "../untrusted.js";

const MAX_GROUP_DEPTH = 50;
const MAX_GROUP_ID = 40;

/** A place of a kind that this panel does not know is left out, and its value follows the message. */
function readPlace(json: unknown, message: string, extra: Bag): Place[] {
  const [offset, value] = list(json, (item) => item, 2);
  const at = Math.min(count(offset), message.length);
  if (value === "arg" || value === "error") return [[at, value]];
  if (!Array.isArray(value)) return [];
  const isField = (key: unknown): key is string =>
    typeof key === "string" && Object.hasOwn(extra, key);
  return [[at, value.filter(isField)]];
}

/** The fields of an encoded `extra`. One that has a `$` key of its own is wrapped. */
export const fieldsIn = (extra: unknown): Bag => bag("$" in bag(extra) ? bag(extra).v : extra);

/** The layout of a record with this message and this encoded `extra`. */
export function readLayout(json: unknown, message: string, extra: unknown): Layout {
  const { order, groups, opens, collapsed, table } = bag(json);
  const places = list(order, (place) => readPlace(place, message, fieldsIn(extra)), MAX_PLACES);
  const ids = list(groups, (id) => text(id, MAX_GROUP_ID), MAX_GROUP_DEPTH);
  return {
    order: places.length ? places.flat() : undefined,
    groups: ids.length ? ids : undefined,
    opens: text(opens, MAX_GROUP_ID) || undefined,
    collapsed: flag(collapsed) || undefined,
    table: flag(table) || undefined,
  };
}
