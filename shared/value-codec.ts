// Snapshots as JSON without loss, for the wire and for exports. What JSON lacks is written
// `{ "$": kind, "v": content }`; data that has a `$` key of its own is wrapped the same way.
import {
  type Bag,
  errorFields,
  errorFrom,
  isObject,
  mapFields,
  typeOf,
  withType,
} from "./values.js";

export function encodeValue(value: unknown): unknown {
  if (!isObject(value)) {
    if (Object.is(value, -0)) return { $: "number", v: "-0" };
    const kind = typeof value;
    const foreign = kind === "number" ? !isFinite(value as number) : kind === "bigint";
    return foreign || value === undefined ? { $: kind, v: String(value) } : value;
  }
  if (value instanceof Date) return { $: "Date", v: +value };
  if (value instanceof Error) return { $: "Error", v: mapFields(errorFields(value), encodeValue) };
  if (value instanceof Map) return { $: "Map", v: encodeValue([...value]) };
  if (value instanceof Set) return { $: "Set", v: encodeValue([...value]) };
  const v = Array.isArray(value)
    ? Array.from(value, (item, index) => (index in value ? encodeValue(item) : { $: "hole" }))
    : mapFields(value, encodeValue);
  const type = typeOf(value);
  return type || "$" in value ? { $: "typed", type, v } : v;
}

const MAX_DEPTH = 300;
const CONTAINERS: unknown[] = ["Error", "Map", "Set", "typed"];

/** Accepts any JSON: the page and imported files are not trusted to be well formed. */
export function decodeValue(json: unknown, depth = 0): unknown {
  if (!isObject(json)) return json;
  if (depth > MAX_DEPTH) return "[cut at the panel's depth limit]";
  if (!("$" in json)) return decodeContainer(json, depth);
  const { $: kind, v, type } = json;
  if (kind === "undefined" || kind === "hole") return undefined;
  if (kind === "number" && typeof v === "string") return Number(v);
  if (kind === "bigint" && typeof v === "string") return /^-?\d{1,9999}$/.test(v) ? BigInt(v) : v;
  if (kind === "Date") return new Date(typeof v === "number" ? v : NaN);
  if (!isObject(v) || !CONTAINERS.includes(kind)) return decodeContainer(json, depth);
  const content = decodeContainer(v, depth);
  if (!Array.isArray(content)) {
    if (kind === "Error") return errorFrom(content);
  } else if (kind === "Set") return new Set(content);
  else if (kind === "Map") return new Map(content.filter(Array.isArray) as [unknown, unknown][]);
  return withType(content, typeof type === "string" ? type : undefined);
}

function decodeContainer(json: Bag, depth: number): Bag | unknown[] {
  if (!Array.isArray(json)) return mapFields(json, (item) => decodeValue(item, depth + 1));
  const items = new Array<unknown>(json.length);
  json.forEach((item: unknown, index) => {
    if (!isObject(item) || item.$ !== "hole") items[index] = decodeValue(item, depth + 1);
  });
  return items;
}
