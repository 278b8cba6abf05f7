// A value as it reads in a row: its own fields, with the larger objects inside it abbreviated.
import { typeOf } from "../../../../shared/values.js";
import { isExpandable } from "../details/opened.js";
import { childrenOf, preview } from "../records/preview.js";

/** Roughly the characters that a preview may take. */
const ROOM = 200;
const MAX_STRING = 100;
const MAX_KEY = 60;
/** An inner object is spelled out if it takes no more characters than this. */
const MAX_INNER = 40;

/** A piece of a preview. Its kind chooses its colour. */
export interface Token {
  text: string;
  kind?: "key" | "string" | "number" | "empty";
}

export const textOf = (tokens: Token[]): string => tokens.map(({ text }) => text).join("");

export function kindOf(value: unknown): Token["kind"] {
  if (value === null || value === undefined) return "empty";
  // A note such as "[circular]" is a string too, but it is not the app's.
  if (typeof value === "string") return preview(value) === value ? undefined : "string";
  return typeof value === "object" ? undefined : "number";
}

const isList = (value: object): boolean => Array.isArray(value) || value instanceof Set;

function nameOf(value: object): string | undefined {
  if (value instanceof Map) return "Map";
  if (value instanceof Set) return "Set";
  return typeOf(value)?.slice(0, MAX_KEY);
}

function sizeOf(value: object): number | undefined {
  if (Array.isArray(value)) return value.length;
  return value instanceof Map || value instanceof Set ? value.size : undefined;
}

/** "Array(3)", "Map(2)", the name of its class, or "{…}". */
export function abbreviation(value: object): string {
  if (value instanceof Error) return String(value.name).slice(0, MAX_KEY);
  const size = sizeOf(value);
  return size === undefined ? (nameOf(value) ?? "{…}") : `${nameOf(value) ?? "Array"}(${size})`;
}

const leafToken = (value: unknown): Token => ({
  text: preview(value, ROOM, MAX_STRING),
  kind: kindOf(value),
});

/** A hole in an array has no value. An item of a list has no key. */
type Item = { key?: string; value: unknown } | "hole";

function* itemsOf(value: object): Generator<Item> {
  if (Array.isArray(value)) {
    for (let at = 0; at < value.length; at++) yield at in value ? { value: value[at] } : "hole";
  } else {
    for (const [key, child] of childrenOf(value))
      yield { key: isList(value) ? undefined : key, value: child };
  }
}

interface Listed {
  tokens: Token[];
  /** Whether nothing was abbreviated or left out. */
  isWhole: boolean;
}

function listInner(value: unknown, room: number): Listed {
  if (!isExpandable(value) || value instanceof Error)
    return { tokens: [leafToken(value)], isWhole: true };
  // Each level has less room than the one around it, so a deep value is not read to its end.
  const inner = room > 0 ? enclose(value, listItems(value, room - 2)) : undefined;
  const fits = inner?.isWhole && textOf(inner.tokens).length <= room;
  return fits ? inner : { tokens: [{ text: abbreviation(value) }], isWhole: false };
}

function listItems(value: object, room: number): Listed {
  const tokens: Token[] = [];
  let isWhole = true;
  let left = room;
  for (const item of itemsOf(value)) {
    if (tokens.length) tokens.push({ text: ", " });
    if (left <= 0) return { tokens: [...tokens, { text: "…" }], isWhole: false };
    const start = tokens.length;
    if (item === "hole") tokens.push({ text: "empty", kind: "empty" });
    else {
      if (item.key !== undefined) tokens.push({ text: `${cut(item.key)}: `, kind: "key" });
      const inner = listInner(item.value, Math.min(left, MAX_INNER));
      tokens.push(...inner.tokens);
      isWhole &&= inner.isWhole;
    }
    left -= textOf(tokens.slice(start)).length + 2;
  }
  return { tokens, isWhole };
}

const cut = (key: string): string => (key.length > MAX_KEY ? `${key.slice(0, MAX_KEY)}…` : key);

function enclose(value: object, { tokens, isWhole }: Listed): Listed {
  const [open, close] = isList(value) ? (["[", "]"] as const) : (["{", "}"] as const);
  // A size is worth its room only when the items cannot be counted by eye.
  const name = !isWhole && sizeOf(value) !== undefined ? abbreviation(value) : nameOf(value);
  return {
    tokens: [{ text: name ? `${name} ${open}` : open }, ...tokens, { text: close }],
    isWhole,
  };
}

export function shortPreview(value: unknown): Token[] {
  if (!isExpandable(value)) return [leafToken(value)];
  if (value instanceof Error) return [{ text: preview(value, ROOM, ROOM) }];
  return enclose(value, listItems(value, ROOM)).tokens;
}

/** A record's own fields, which are listed without braces. */
export const fieldsPreview = (fields: object): Token[] => listItems(fields, 2 * ROOM).tokens;
