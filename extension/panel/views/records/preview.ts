// Snapshots as one short line, in the manner of the console.
import { isObject, toText, typeOf } from "../../../../shared/values.js";

const MAX_STRING = 200;

export function childrenOf(value: object): [key: string, value: unknown][] {
  if (value instanceof Map)
    return [...value].map(([key, item]) => [typeof key === "string" ? key : preview(key), item]);
  if (value instanceof Set) return Object.entries([...value]);
  return Object.entries(value);
}

function previewList(list: unknown[], room: number, maxString: number): string[] {
  const items: string[] = [];
  for (let index = 0; index < list.length && room > 0; index++) {
    items.push(index in list ? preview(list[index], room, maxString) : "empty");
    room -= (items.at(-1)?.length ?? 0) + 2;
  }
  return items.length < list.length ? [...items, "…"] : items;
}

export function previewFields(value: object, room: number, maxString = MAX_STRING): string[] {
  const items: string[] = [];
  for (const [key, item] of childrenOf(value)) {
    if (room <= 0) return [...items, "…"];
    items.push(`${key.slice(0, MAX_STRING)}: ${preview(item, room - key.length, maxString)}`);
    room -= (items.at(-1)?.length ?? 0) + 2;
  }
  return items;
}

/** `room` is roughly how many characters it may take. */
export function preview(value: unknown, room = 120, maxString = MAX_STRING): string {
  if (typeof value === "string") {
    if (/^\[(redacted|cut at|circular|unreadable|Function )[^\]]*]$/.test(value)) return value;
    return JSON.stringify(value.length > maxString ? `${value.slice(0, maxString)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (!isObject(value)) return Object.is(value, -0) ? "-0" : String(value);
  if (value instanceof Date || value instanceof Error) return toText(value).slice(0, maxString);
  const inner = room - 10;
  const type =
    value instanceof Map ? "Map" : value instanceof Set ? "Set" : typeOf(value)?.slice(0, 60);
  const body =
    Array.isArray(value) || value instanceof Set
      ? `[${previewList(Array.isArray(value) ? value : [...value], inner, maxString).join(", ")}]`
      : `{${previewFields(value, inner, maxString).join(", ")}}`;
  return type ? `${type} ${body}` : body;
}
