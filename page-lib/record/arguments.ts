// Reads the arguments of a log call: which is the message, and which fill its placeholders. Nothing
// is copied or formatted here.
import { isObject } from "../../shared/values.js";
import type { Call } from "../types/call.js";

const PLACEHOLDER =
  /%%|%(?:\(([^()]{1,99})\))?([-+0#]{0,4})(\d{0,3})(?:\.(\d\d?))?([sdifoOrxXeEgGjc])/g;
export const MAX_TEMPLATE = 100_000;

/** Replaces a lazy message by what it returns. */
export function evaluateMessage(values: unknown[]): void {
  const [message] = values;
  if (typeof message !== "function") return;
  try {
    values[0] = message();
  } catch (error) {
    values[0] = "[the lazy message threw]";
    values.push(error);
  }
}

/** `red%20shoes` and `50%complete` only look as if they had a placeholder. */
function isOrdinaryText(template: string, at: number, end: number, type: string): boolean {
  const before = /[^\s]{0,200}$/.exec(template.slice(Math.max(0, at - 200), at))?.[0] ?? "";
  const continues = /\w/.test(template[end] ?? "");
  if (continues && /\d$/.test(before) && /[rxXeEgGjc]/.test(type)) return true;
  if (!/^%[1-9a-f][\da-f]/i.test(template.slice(at, at + 3))) return false;
  if (continues && /(?<!%)\w$|%[\da-f]{2}$/i.test(before)) return true;
  // In a URL it is an escape, unless it is a whole step of the path or follows a placeholder.
  return /[/?]/.test(before) && (continues || !before.endsWith("/")) && !/%[sd]/.test(before);
}

function fits(value: unknown, width: string, type: string): boolean {
  if (type === "c") return typeof value === "string";
  return !isObject(value) || (!width && /[soOrj]/.test(type));
}

/** Takes from `values` those that fill placeholders. */
function readTemplate(template: string, values: unknown[]): Call["parts"] {
  const parts: Call["parts"] = [];
  let done = 0;
  for (const match of template.slice(0, MAX_TEMPLATE).matchAll(PLACEHOLDER)) {
    const [source, key, flags = "", width = "", precision, type] = match;
    const end = match.index + source.length;
    const isFilled = key || (values.length && fits(values[0], width, type ?? ""));
    if (type && (!isFilled || isOrdinaryText(template, match.index, end, type))) continue;
    parts.push(template.slice(done, match.index));
    done = end;
    if (!type) parts.push("%");
    else if (type === "c") values.shift();
    else
      parts.push({
        source,
        key,
        flags,
        width,
        precision,
        type,
        value: key ? undefined : values.shift(),
      });
  }
  parts.push(template.slice(done));
  return parts;
}

/** Finds the message among a call's values, if it has one. */
export function splitMessage(values: unknown[]): Omit<Call, "parts"> & { template?: string } {
  const leading = isObject(values[0]) && typeof values[1] === "string" ? values[0] : undefined;
  const template = values[leading ? 1 : 0];
  if (typeof template !== "string") return { leading, template: undefined, leftOver: values };
  return { leading, template, leftOver: values.slice(leading ? 2 : 1) };
}

export function readCall(values: unknown[]): Call {
  const { leading, template, leftOver } = splitMessage(values);
  if (template === undefined) return { leading, parts: [], leftOver };
  const isFormat = leftOver.length > 0 && template.includes("%");
  return { leading, parts: isFormat ? readTemplate(template, leftOver) : [template], leftOver };
}
