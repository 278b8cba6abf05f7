// An override's condition on the fields of the call that is being made.
import type { Fields } from "../../shared/record.js";
import { addFields, isFields } from "../../shared/snapshot/fields.js";
import { startWalk } from "../../shared/snapshot/walk.js";
import { isObject, toText } from "../../shared/values.js";
import { flow, state } from "../core/state.js";
import type { CurrentCall } from "../types/call.js";

export type Where = Fields | ((fields: Fields) => unknown);

/** In the order in which a record's `extra` gets them, and not yet redacted. */
const fieldsOf = ({ binding, args }: Partial<CurrentCall> = {}): Fields =>
  Object.assign(
    Object.create(null),
    ...state.fieldHooks.map((hook) => hook()),
    ...(flow.scope?.fields ?? []),
    ...(binding?.fields ?? []),
    args?.find(isFields),
  );

export function conditionOf(where: Where): (call?: CurrentCall) => unknown {
  if (typeof where === "function") return (call) => where(fieldsOf(call));
  if (!isObject(where))
    throw new TypeError("where takes fields such as { userId: 7 }, or a function of the fields.");
  const wanted = Object.entries(where);
  return (call) => {
    const fields = fieldsOf(call);
    return wanted.every(([key, value]) => key in fields && fields[key] === value);
  };
}

/** "isAdmin()". A function that is written in place is named after its option, which says nothing. */
export const callOf = ({ name }: { name: string }, option: string): string | undefined =>
  name && name !== option ? `${name}()` : undefined;

/** "for calls with userId=7". The fields are redacted as a record's are. */
export function describeWhere(where: Where): string {
  if (typeof where === "function")
    return `for calls that pass ${callOf(where, "where") ?? "its test"}`;
  const redacted: Fields = {};
  addFields(redacted, where, startWalk(state.policy));
  const pairs = Object.entries(redacted).map(([key, value]) => `${key}=${toText(value)}`);
  return pairs.length ? `for calls with ${pairs.join(" and ")}` : "for every call";
}
