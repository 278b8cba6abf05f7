// Platform objects keep their data behind prototype getters. They are known by their tag rather
// than by `instanceof`, so that those of other frames are too.
import type { Bag } from "../../shared/values.js";

const PROPERTIES = new Map(
  Object.entries({
    Request: "method url headers",
    Response: "status statusText url headers",
    File: "name size type",
    Blob: "size type",
    ArrayBuffer: "byteLength",
    DataView: "byteLength",
    XMLHttpRequest: "status responseURL",
  }),
);

const pick = (value: Bag, keys: string): Bag =>
  Object.fromEntries(
    keys.split(" ").flatMap((key) => (value[key] == null ? [] : [[key, value[key]]])),
  );

/** An ordinary value to snapshot in place of a platform object, if `value` is one. */
export function standInFor(value: Bag, tag: string): unknown {
  const keys = PROPERTIES.get(tag);
  if (keys) return pick(value, keys);
  if (/^(Headers|URLSearchParams|FormData)$/.test(tag)) {
    const fields: Bag = Object.create(null);
    for (const [name, item] of value as unknown as Iterable<[string, unknown]>) {
      const earlier = fields[name];
      if (Array.isArray(earlier)) earlier.push(item);
      else fields[name] = name in fields ? [earlier, item] : item;
    }
    return fields;
  }
  if (/^(String|Number|Boolean|BigInt)$/.test(tag)) return value.valueOf();
  if (tag === "RegExp") return String(value);
  if (tag === "Window") return "[Window]";
  if (value.nodeType && value.nodeName) {
    // Never its value or text: that is where typed passwords live.
    const { localName, nodeName, id, classList = [] } = value as unknown as Element;
    return `<${[(localName ?? nodeName) + (id ? `#${id}` : ""), ...classList].join(".")}>`;
  }
  if (tag.endsWith("Event")) {
    const isTyping = (value.target as HTMLInputElement | null)?.type === "password";
    return pick(
      value,
      `type target message error reason detail${isTyping ? "" : " key code data"}`,
    );
  }
  return undefined;
}
