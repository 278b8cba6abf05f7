import { expect, test } from "vitest";
import { placesWithin } from "../../extension/panel/views/values/places.js";
import { shortPreview, textOf } from "../../extension/panel/views/values/short-preview.js";
import { withType } from "../../shared/values.js";

const LONG = "a text that is too long to be spelled out";
const numbers = (length) => Array.from({ length }, (_, index) => index);

test.each([
  [{ id: 1, name: "fern", tags: ["a", "b"] }, '{id: 1, name: "fern", tags: ["a", "b"]}'],
  [{ user: { bio: LONG }, total: 5 }, "{user: {…}, total: 5}"],
  [{ list: numbers(40), set: new Set(numbers(40)) }, "{list: Array(40), set: Set(40)}"],
  [{ cart: withType({ note: LONG }, "Cart") }, "{cart: Cart}"],
  [withType({ id: 1 }, "Cart"), "Cart {id: 1}"],
  [[{ bio: LONG }, { id: 2 }], "Array(2) [{…}, {id: 2}]"],
  [new Map([["state", "open"]]), 'Map {state: "open"}'],
  [Object.assign(new Array(2), { 1: null }), "[empty, null]"],
  [
    { password: "[redacted]", when: new Date(0) },
    "{password: [redacted], when: 1970-01-01T00:00:00.000Z}",
  ],
  [new TypeError("no card"), "TypeError: no card"],
  [{}, "{}"],
])("the preview of %o is %s", (value, expected) => {
  expect(textOf(shortPreview(value))).toBe(expected);
});

test("a preview is short, however wide or deep its value is", () => {
  const deep = numbers(290).reduce((inner) => ({ inner }), 1);
  const wide = Object.fromEntries(numbers(5000).map((n) => ["k".repeat(n), "v".repeat(n)]));
  expect(textOf(shortPreview(deep))).toBe("{inner: {…}}");
  expect(textOf(shortPreview(numbers(5000)))).toMatch(/^Array\(5000\) \[0, 1, .{100,220}, …]$/);
  expect(textOf(shortPreview(wide)).length).toBeLessThan(400);
});

test("opening a value whole names each object in it and in its causes, up to a limit", () => {
  const cause = Object.assign(new Error("inner"), { body: { id: 1 } });
  const error = new Error("outer", { cause });
  expect(placesWithin({ id: 1, error }, "2")).toEqual(["2", "2/1", "2/1/cause", "2/1/cause/0"]);
  const huge = numbers(100).map(() => numbers(100));
  expect(placesWithin(huge, "0")).toHaveLength(10);
});
