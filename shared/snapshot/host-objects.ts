// Platform objects keep their data behind prototype getters. They are known by their tag rather
// than by `instanceof`, so that those of other frames are too.
import { type Bag, errorKeys, isObject } from "../values.js";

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

/** The fields that are set and can be read. `keys` is separated by spaces. */
export const pick = (value: Bag, keys: string, moreKeys: string[] = []): Bag =>
  Object.fromEntries(
    [...keys.split(" "), ...moreKeys]
      .map((key) => [key, attempt(() => value[key])])
      .filter(([, item]) => item != null),
  );

/** What the app has put on a platform object. Polyfills and monitors keep bodies under `_` names. */
const addedKeys = (value: Bag): string[] =>
  Object.keys(value).filter((key) => !/^(_|isTrusted$)/.test(key));

/** Never its value or text: that is where typed passwords live. */
function describeNode(node: HTMLImageElement & HTMLLinkElement): string {
  const { localName, nodeName, id, classList = [] } = node;
  const name = [(localName ?? nodeName) + (id ? `#${id}` : ""), ...classList].join(".");
  const loadsResource = /^(img|script|link|audio|video|source|track|iframe)$/.test(localName);
  const address = loadsResource && (node.currentSrc || node.src || node.href);
  if (!address) return `<${name}>`;
  // A data URL is the whole file.
  return `<${name} ${node.href ? "href" : "src"}="${address.replace(/^(data:.*?,).*/s, "$1…")}">`;
}

let fieldsOfUntagged: ((value: Bag) => Bag | undefined) | undefined;

/** For a runtime whose own objects have no tag. Pages then need not ship the code that knows them. */
export function readUntaggedWith(reader: (value: Bag) => Bag | undefined): void {
  fieldsOfUntagged = reader;
}

/** An ordinary value to snapshot in place of a platform object, if `value` is one. */
export function fieldsOfHostObject(value: Bag, tag: string): unknown {
  const keys = PROPERTIES.get(tag);
  if (keys) return pick(value, keys, addedKeys(value));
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
  if (value.nodeType && value.nodeName) return describeNode(value as never);
  if (tag.endsWith("Event")) {
    // Outside a shadow root, the target is its host.
    const target = (value as Partial<Event>).composedPath?.()[0] ?? value.target;
    const isTyping = (target as HTMLInputElement | null)?.type === "password";
    const typed = isTyping ? [] : ["key", "code", "data", ...addedKeys(value)];
    return pick(value, "type target message error reason detail", typed);
  }
  if (tag === "Object") return fieldsOfUntagged?.(value);
  return /Credential$/.test(tag) ? undefined : attributesOf(value);
}

/** The simple attributes of any other, such as a `MediaError`. Constants are in capitals. */
function attributesOf(value: Bag): Bag | undefined {
  if (hasToJson(value) || Object.keys(value).length) return undefined;
  const fields: Bag = {};
  for (const key in value) {
    const item = value[key];
    if (/^[a-z]/.test(key) && item != null && Object(item) !== item) fields[key] = item;
  }
  return fields;
}

/** An error's standard and own fields, those of its class's getters, and what its `toJSON` gives. */
export function fieldsOfError(error: Bag): [source: Bag, keys: string[]] {
  const json: unknown = hasToJson(error) && attempt(() => (error.toJSON as () => unknown)());
  if (isObject(json)) {
    const { name, message, stack, cause } = error;
    const fields = { ...json, name, message, stack, ...("cause" in error && { cause }) };
    return [fields, errorKeys(fields)];
  }
  const keys = new Set(errorKeys(error));
  for (let owner = error; (owner = Object.getPrototypeOf(owner)) && Object.getPrototypeOf(owner);) {
    for (const [key, { get }] of Object.entries(Object.getOwnPropertyDescriptors(owner)))
      if (get) keys.add(key);
  }
  return [error, [...keys]];
}

/** One that every object inherits is the page's doing, and says nothing of this one. */
export const hasToJson = (value: Bag): boolean =>
  typeof value.toJSON === "function" && value.toJSON !== (Object.prototype as Bag).toJSON;

export function isPlainObject(value: unknown): value is Bag {
  if (!isObject(value)) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  const isBare = prototype === Object.prototype || !prototype || !Object.getPrototypeOf(prototype);
  return isBare && !hasToJson(value);
}

export function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
