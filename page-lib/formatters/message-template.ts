// A call's format string as a message template: `paid %s` becomes `paid {0}`. The format string is
// not redacted, so it only says where to cut the record's message, and none of it is copied.
import type { LogRecord } from "../../shared/record.js";
import { toText } from "../../shared/values.js";
import { state } from "../core/state.js";
import { PLACEHOLDER } from "../record/message.js";

/** Where a value stands in the message, and the placeholder's key and type. */
interface Hole {
  start: number;
  end: number;
  key?: string;
  type?: string;
}

/** Nothing if the message no longer holds the format's text, as when part of it was redacted. */
function findHoles(format: string, message: string): Hole[] | undefined {
  const placeholders = [...format.matchAll(PLACEHOLDER)].filter(([whole]) => whole !== "%%");
  const textBefore = (at: number): string => {
    const earlier = placeholders[at - 1];
    const start = earlier ? earlier.index + earlier[0].length : 0;
    return format.slice(start, placeholders[at]?.index).replaceAll("%%", "%");
  };
  if (!message.startsWith(textBefore(0))) return undefined;
  const holes: Hole[] = [];
  let start = textBefore(0).length;
  for (const [at, placeholder] of placeholders.entries()) {
    const text = textBefore(at + 1);
    const isLast = at === placeholders.length - 1;
    const end = isLast ? message.lastIndexOf(text) : message.indexOf(text, start);
    if (end < start) return undefined;
    const wasFilled = message.slice(start, end) !== placeholder[0];
    if (wasFilled) holes.push({ start, end, key: placeholder[1], type: placeholder.at(-1) });
    start = end + text.length;
  }
  return holes;
}

/** From now on, log calls note where their values stand. */
export function noteTemplates(): void {
  const notes = (state.holes ??= new WeakMap());
  state.onCall ??= (record, values) => {
    const format = values.slice(0, 2).find((value) => typeof value === "string");
    if (values.length < 2 || !format?.includes("%")) return;
    const holes = findHoles(format.slice(0, state.policy.limits.string), record.message);
    if (holes?.length) notes.set(record, holes);
  };
}

const escapeBraces = (text: string): string => text.replace(/[{}]/g, "$&$&");

/** `values` fill the numbered holes. A named hole is a field for which `keepsName` holds. */
export function templateOf(
  record: LogRecord,
  keepsName: (field: string) => boolean,
): { template: string; values: unknown[] } | undefined {
  const holes = state.holes?.get(record) as Hole[] | undefined;
  if (!holes) return undefined;
  const { message, extra } = record;
  const values: unknown[] = [];
  let template = "";
  let done = 0;
  for (const { start, end, key = "", type = "" } of holes) {
    const text = message.slice(start, end);
    const isField = /^[a-z_]\w*$/i.test(key) && keepsName(key) && Object.hasOwn(extra, key);
    const isNumber = /[dif]/.test(type) && isFinite(+text) && String(+text) === text;
    const name =
      isField && toText(extra[key]) === text ? key : values.push(isNumber ? +text : text) - 1;
    template += `${escapeBraces(message.slice(done, start))}{${name}}`;
    done = end;
  }
  return { template: template + escapeBraces(message.slice(done)), values };
}
