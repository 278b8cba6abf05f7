// Puts a call's parts together as a message and what is left over. Each value is copied as its place
// is reached, so that the words before it can mark it as a secret.
import { MAX_PLACES, type Place, type PlacedValue } from "../../shared/call-order.js";
import { convert } from "../../shared/printf.js";
import { HARMLESS, type Kind } from "../../shared/redaction/kinds.js";
import { kindAfter } from "../../shared/redaction/labels.js";
import { addFields, isFields } from "../../shared/snapshot/fields.js";
import { attempt, hasToJson } from "../../shared/snapshot/host-objects.js";
import type { Content, Filled } from "../../shared/snapshot/seal.js";
import type { Serializers } from "../../shared/snapshot/serializers.js";
import { snapshot, snapshotShare } from "../../shared/snapshot/snapshot.js";
import { holdBack, type Walk } from "../../shared/snapshot/walk.js";
import { type Bag, isObject, toText } from "../../shared/values.js";
import type { Call, Slot } from "../types/call.js";
import { protectFromFormatting } from "./formatting-guard.js";

/** What an instance says of itself, if its class has a `toString` of its own. */
const ownText = (value: Bag): string | undefined =>
  attempt(() => {
    const isOther = Array.isArray(value) || ArrayBuffer.isView(value) || value instanceof Error;
    const text = isOther || hasToJson(value) ? undefined : String(value);
    return text?.startsWith("[object ") ? undefined : text;
  });

function labelOf(message: string, value: unknown, { policy }: Walk): Kind {
  if (!policy.enabled || typeof value === "function") return HARMLESS;
  return kindAfter(message, isObject(value) ? undefined : String(value), policy);
}

/** The state of one message as it is put together. */
interface Draft extends Content {
  walk: Walk;
  serializers: Serializers | undefined;
  /** The argument that became `extra`. */
  fields: Bag | undefined;
  keys: string[] | undefined;
  order: Place[] | undefined;
  /** How many values are still to be copied. */
  left: number;
}

function takeFields(draft: Draft, fields: Bag): string[] {
  const held = holdBack(draft.walk, draft.left--);
  draft.keys = addFields(draft.extra, (draft.fields = fields), draft.walk, draft.serializers);
  draft.walk.work += held;
  return draft.keys;
}

function endsWithLabel(text: string): boolean {
  const last = text[text.length - (text[text.length - 1] === " " ? 2 : 1)];
  return last === ":" || last === "=";
}

/** Returns what the value became, unless that is text in the message. */
function sortLeftOver(draft: Draft, value: unknown): PlacedValue | undefined {
  const { message, walk, fields } = draft;
  if (fields && value === fields) return draft.keys;
  const mayBeLabelled = !isObject(value) || endsWithLabel(message);
  const kind = mayBeLabelled
    ? labelOf(message.endsWith(" ") ? message : `${message} `, value, walk)
    : HARMLESS;
  if (!fields && !kind.isCredential && isFields(value)) return takeFields(draft, value);
  const copy = snapshotShare(value, walk, draft.left--, kind);
  const isHidden = typeof copy === "string" && copy.startsWith("[redacted");
  if (copy instanceof Error && !draft.error) {
    draft.error = copy;
    return "error";
  }
  if (Object(value) === value && !isHidden) {
    draft.args.push(copy);
    return "arg";
  }
  draft.message += (message && " ") + toText(copy);
  return undefined;
}

/** A call whose only value comes last needs no order, so the common calls keep none. */
function addLeftOver(draft: Draft, value: unknown, isFollowed: boolean): void {
  const placed = sortLeftOver(draft, value);
  if (placed && (isFollowed || draft.order))
    (draft.order ??= []).push([draft.message.length, placed]);
}

function fill(draft: Draft, slot: Slot, leftOver: unknown[]): string | Filled {
  const { key, source, type } = slot;
  const { walk, extra } = draft;
  const fields = key !== undefined && !draft.fields && leftOver.find(isFields);
  if (fields) takeFields(draft, fields);
  if (key !== undefined && !Object.hasOwn(extra, key)) return source;
  const value = key === undefined ? slot.value : extra[key];
  const kind = labelOf(draft.message, value, walk);
  // Its fields are read even if its own text is shown: they tell which parts are secret.
  let copy = snapshotShare(value, walk, draft.left--, kind);
  const own = type === "s" && isObject(copy) && isObject(value) ? ownText(value) : undefined;
  if (own !== undefined) copy = snapshot(own, walk, kind);
  return { source, key, copy, text: convert(copy, slot) };
}

function addParts(draft: Draft, { parts, leftOver }: Call): void {
  const before = draft.message;
  draft.parts = parts.map((part) => {
    const filled = typeof part === "string" ? part : fill(draft, part, leftOver);
    draft.message += typeof filled === "string" ? filled : filled.text;
    return filled;
  });
  draft.message = before + protectFromFormatting(draft.parts, draft.walk);
}

/** `extra` already holds the bound fields. */
export function compose(call: Call, extra: Bag, walk: Walk, serializers?: Serializers): Content {
  const { leading, parts, leftOver } = call;
  const left = (parts.length >> 1) + leftOver.length + (leading ? 1 : 0);
  const draft: Draft = {
    message: "",
    extra,
    args: [],
    error: undefined,
    parts: undefined,
    written: undefined,
    walk,
    serializers,
    fields: undefined,
    keys: undefined,
    order: undefined,
    left,
  };
  // In pino's form, fields and then a message, the fields are about the message and not part of it.
  if (leading) addLeftOver(draft, leading, leftOver.length > 0);
  draft.message &&= `${draft.message} `;
  if (parts.length > 1) addParts(draft, call);
  else draft.message += (parts[0] ?? "") as string;
  for (let at = 0; at < leftOver.length; at++)
    addLeftOver(draft, leftOver[at], at < leftOver.length - 1);
  if (draft.order)
    draft.written = { order: draft.order.slice(0, MAX_PLACES), message: draft.message };
  if ((leading || !parts.length) && extra.err instanceof Error) draft.error ??= extra.err;
  draft.message ||= toText(draft.error?.message ?? "");
  return draft;
}
