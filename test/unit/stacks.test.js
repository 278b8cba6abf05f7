import { expect, test } from "vitest";
import { referenceIn, referenceOfEvaluated } from "../../extension/source-maps/reference.js";
import { framesOf } from "../../shared/stack.js";
import { recordOf } from "./support.js";

const LOOK_ALIKES = [
  "cannot reach app@db:5432",
  "cannot reach\napp@10.0.0.1:80:90",
  "the child said:\n    at main (/srv/child.js:1:2)",
  "",
];

test.each(LOOK_ALIKES)("the message %j is no frame", (message) => {
  const frames = framesOf(recordOf(new Error(message)).error);
  expect(frames[0]).toMatch(/^at .*stacks\.test\.js:\d+:\d+/);
  expect(frames.filter((frame) => /app@|child/.test(frame))).toEqual([]);
  expect(framesOf({ message, stack: `Error: ${message}` })).toEqual([]);
});

test("frames are found after the message has changed, and in Firefox's and Safari's form", () => {
  const error = new Error("first app@db:1:2");
  void error.stack;
  error.message = "at";
  expect(framesOf(error)[0]).toContain("stacks.test.js");
  const frames = ["pay@https://shop.test/@vite/a.js:1:2", "@https://shop.test/b.js:3:4"];
  const stack = `${frames[0]}\nforEach@[native code]\n${frames[1]}\n`;
  expect(framesOf({ message: "pay", stack })).toEqual(frames);
});

test.each([
  ["f();\n//# sourceMappingURL=a.map\n", "a.map"],
  ["f();/*# sourceMappingURL=a.map */", "a.map"],
  ["f();/*# sourceMappingURL=a.map*/", "a.map"],
  ["f();\n/*\n//# sourceMappingURL=a.map\n*/\n/* built\n today */\n", "a.map"],
  ["f();/*@ sourceMappingURL=data:,a/b+c=*/\n//# sourceURL=x", "data:,a/b+c="],
  ["/*# sourceMappingURL=first.map */ g();", undefined],
  ["f();\r\n//@ sourceMappingURL=a.map\r\n//# debugId=1\r\n", "a.map"],
  ['run("f();\\n//# sourceMappingURL=inner.map\\n");', undefined],
  ["f();\n//# sourceMappingURL=first.map\ng();", undefined],
  ["f();", undefined],
])("the map of %j is %s", (script, reference) => {
  expect(referenceIn(script)).toBe(reference);
});

test("an evaluated module with no map does not get its neighbour's", () => {
  const bundle = String.raw`run("a\n//# sourceMappingURL=data:,A\n//# sourceURL=x:a\n"); run("b\n//# sourceURL=x:b\n");`;
  expect(["x:a", "x:b", "x:c"].map((name) => referenceOfEvaluated(bundle, name))).toEqual([
    "data:,A",
    undefined,
    undefined,
  ]);
});
