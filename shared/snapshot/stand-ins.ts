// Where a snapshot stops at a framework's own objects. One of them reaches the whole app, and reading
// a reactive one subscribes the running effect. To add one, add a row.
import type { Policy } from "../redaction/policy.js";
import { isObject } from "../values.js";
import { keysOfShape } from "./shapes.js";

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- these are others' private shapes
type Internal = any;

function tagOf(type: Internal): string {
  const name = type?.displayName ?? type?.__name ?? type?.name ?? type?.description;
  return `<${typeof type === "string" ? type : name || "Component"}>`;
}

/** Reads a Vue ref without its getter, which would subscribe. */
function valueOfRef(ref: Internal): unknown {
  if (ref._object) return valueOf(ref._object)[ref._key];
  const { dep } = ref;
  if (!dep?.track) return ref._value;
  // A computed value may be stale, so its getter must run, with its one way to subscribe shut.
  dep.track = () => {};
  try {
    return ref.value;
  } finally {
    delete dep.track;
  }
}

/** An Angular signal is a function that subscribes its caller. Its state is under a symbol. */
function standInForFunction(fn: Internal, policy: Policy): unknown {
  const key = Object.getOwnPropertySymbols(fn).find(({ description }) => description === "SIGNAL");
  const node = key && fn[key];
  if (!node) return fn;
  // A computed value may be stale, and only the app's code could renew it. Angular marks the value of
  // an input that is not set yet with a symbol.
  const isUnknown = node.computation || typeof node.value === "symbol";
  return isUnknown ? "[Angular signal, not evaluated]" : standInFor(node.value, policy);
}

/** By a key that only such an object has, what to log in its place. */
const STAND_INS = new Map<string, (value: Internal) => unknown>(
  Object.entries({
    // React: an element, a fiber, and a synthetic event. jQuery wraps events the same way.
    $$typeof: (element) => (typeof element.$$typeof === "symbol" ? tagOf(element.type) : element),
    memoizedProps: (fiber) => tagOf(fiber.type),
    nativeEvent: (event) => nativeOr(event, event.nativeEvent),
    originalEvent: (event) => nativeOr(event, event.originalEvent),
    // Vue: a ref, a node, an instance, an app, and a Pinia store.
    __v_isRef: valueOfRef,
    __v_isVNode: (node) => tagOf(node.type),
    subTree: (instance) => (instance.vnode ? tagOf(instance.type) : instance),
    _uid: (owner) => (owner._isVue || owner._context ? tagOf(owner.$options) : owner),
    $onAction: (store) =>
      Object.fromEntries(Object.entries(store).filter(([key]) => !/^[$_]/.test(key))),
    // Preact's node, and Angular's references to a view or an element.
    __k: (node) => ("__e" in node ? tagOf(node.type) : node),
    _lView: () => "[Angular view]",
    _hostLView: () => "[Angular view]",
  } satisfies Record<string, (value: Internal) => unknown>),
);

const nativeOr = (wrapper: object, event: Internal): unknown =>
  event?.composedPath ? event : wrapper;

/** What is behind Vue's proxies, which answer this key without subscribing. There can be two. */
function valueOf(value: Internal): Internal {
  const inner = value.__v_raw;
  return isObject(inner) && inner !== value ? (inner.__v_raw ?? inner) : value;
}

/** A shape with such a key is never remembered, so a remembered one needs no look. */
export const mayHaveStandIn = (keys: string[]): boolean => keys.some((key) => STAND_INS.has(key));

/** What to log for an object: itself, unless the app or a row has a stand-in. Never throws. */
export function standInFor(given: unknown, policy: Policy): unknown {
  const isFunction = typeof given === "function";
  if (!isFunction && !isObject(given)) return given;
  try {
    if (isFunction) return standInForFunction(given, policy);
    const own = policy.standIn?.(given);
    if (own !== undefined) return own;
    const value = valueOf(given);
    // Listing a Vue instance's keys makes Vue warn.
    if (value.__v_skip === true && "$el" in value) return tagOf(value.$options);
    if (Array.isArray(value) || ArrayBuffer.isView(value)) return value;
    const keys = Object.keys(value);
    if (keysOfShape(keys, policy)) return value;
    for (const key of keys) {
      const standIn = STAND_INS.get(key);
      if (!standIn) continue;
      const result = standIn(value);
      if (result !== value) return isObject(result) ? valueOf(result) : result;
    }
    return value;
  } catch {
    // The snapshot finds out for itself how much of it can be read.
    return given;
  }
}
