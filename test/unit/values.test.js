import { runInNewContext } from "node:vm";
import fc from "fast-check";
import { expect, test } from "vitest";
import { preview } from "../../extension/panel/views/records/preview.js";
import { configureRedaction, JsonFormatter } from "../../page-lib/index.js";
import { decodeValue, encodeValue } from "../../shared/value-codec.js";
import { recordOf } from "./support.js";

const logged = (value) => recordOf("m", { value }).extra.value;
const overTheWire = (value) => decodeValue(JSON.parse(JSON.stringify(encodeValue(logged(value)))));

test("an error that refers back to itself has the cycle marked", () => {
  const error = new Error("failed");
  error.request = { error };
  expect(recordOf("m", error).error.request).toEqual({ error: "[circular]" });
});

test("a value that occurs twice is no cycle", () => {
  const shared = { id: 1 };
  expect(logged([shared, shared])).toEqual([{ id: 1 }, { id: 1 }]);
});

test("an error subclass deep inside keeps its name, message, stack and fields", () => {
  class HttpError extends Error {
    name = "HttpError";
    status = 503;
  }
  const error = new HttpError("down", { cause: "dns" });
  const copy = overTheWire({ a: { b: { error } } }).a.b.error;
  expect(copy).toBeInstanceOf(Error);
  expect(copy).toMatchObject({
    name: "HttpError",
    message: "down",
    stack: error.stack,
    status: 503,
    cause: "dns",
  });
});

test("values that JSON confuses with null are told apart in the panel", () => {
  const values = [
    null,
    undefined,
    NaN,
    -0,
    1n,
    new Date(NaN),
    new Uint8Array([1]),
    Object.assign([], { 1: 1 }),
    Symbol("s"),
    function go() {},
  ];
  expect(values.map((value) => preview(overTheWire(value)))).toEqual([
    ...["null", "undefined", "NaN", "-0", "1n", "Invalid Date", "Uint8Array [1]", "[empty, 1]"],
    ...['"Symbol(s)"', "[Function go]"],
  ]);
});

test("collections, errors and dates of another realm are understood", () => {
  const foreign = runInNewContext(
    '({ map: new Map([["pwd", "abc"]]), set: new Set([1]), at: new Date(0), error: new TypeError("t") })',
  );
  expect(logged(foreign)).toMatchObject({
    map: new Map([["pwd", "[redacted]"]]),
    set: new Set([1]),
    at: new Date(0),
    error: { name: "TypeError" },
  });
});

test("getters and proxies that throw spoil only their own place", () => {
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  const fail = () => {
    throw new Error("no");
  };
  const hostile = Object.defineProperty({ proxy, model: { toJSON: fail }, fine: 1 }, "getter", {
    get: fail,
    enumerable: true,
  });
  expect(logged(hostile)).toEqual({
    proxy: "[unreadable]",
    model: "[unreadable]",
    getter: "[unreadable]",
    fine: 1,
  });
  expect(recordOf("m %s", proxy, proxy)).toMatchObject({
    message: "m [unreadable]",
    args: ["[unreadable]"],
  });
});

test("a record shows an object as it was, and is read-only", () => {
  const cart = { items: [1] };
  const record = recordOf("m", { cart });
  cart.items.push(2);
  expect(record.extra.cart.items).toEqual([1]);
  expect([record, record.extra, record.args, record.extra.cart.items].every(Object.isFrozen)).toBe(
    true,
  );
  expect(Object.isFrozen(cart)).toBe(false);
});

test("keys named like record fields, __proto__ and the wire's own tag stay data", () => {
  const json = '{"message":"x","level":"y","__proto__":{"polluted":1},"$":"Date","v":0}';
  const record = recordOf("m", JSON.parse(json));
  expect(record).toMatchObject({ message: "m", level: 40 });
  expect(new JsonFormatter().format(record)).toContain(`"extra":${json}`);
  expect(JSON.stringify(overTheWire(JSON.parse(json)))).toBe(json);
  expect({}.polluted).toBeUndefined();
});

test("huge values are cut at the stated limits, and marked", () => {
  let nested = {};
  let exploding = {};
  for (let depth = 0; depth < 10_000; depth++) nested = { nested };
  for (let depth = 0; depth < 30; depth++) exploding = [exploding, exploding, exploding];
  expect(logged("x ".repeat(25e6))).toBe(`${"x ".repeat(50_000)}…[cut at 100000 characters]`);
  expect(logged(Array(1e6).fill(0)).slice(9999)).toEqual([0, "[cut at 10000 items]"]);
  expect(JSON.stringify(logged(nested))).toContain("[cut at depth 32]");
  expect(JSON.stringify(logged(exploding))).toContain("[cut at the work limit]");
});

test("limits can be changed, and wrong ones are refused", () => {
  configureRedaction({ limits: { width: 2, string: 5 } });
  expect(() => configureRedaction({ limits: { depth: 0 } })).toThrow("limits.depth");
  expect(logged(new Set(["abcdefg", 2, 3]))).toEqual(
    new Set(["abcde…[cut at 5 characters]", 2, "[cut at 2 items]"]),
  );
});

test("any snapshot crosses the wire unchanged", () => {
  const anything = fc.anything({
    withBigInt: true,
    withDate: true,
    withMap: true,
    withSet: true,
    withSparseArray: true,
    withTypedArray: true,
  });
  fc.assert(
    fc.property(anything, (value) => void expect(overTheWire(value)).toEqual(logged(value))),
  );
});
