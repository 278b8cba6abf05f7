import { createElement } from "react";
import { expect, test } from "vitest";
import { configureRedaction, registerSecret } from "../../page-lib/index.js";
import { defaultPolicy } from "../../shared/redaction/policy.js";
import { keysOfShape, rememberShape } from "../../shared/snapshot/shapes.js";
import { glue, random } from "./corpus/random.js";
import { recordOf } from "./support.js";

const r = random("shapes");

function isRemembered(names, policy = defaultPolicy()) {
  rememberShape(names, policy);
  return keysOfShape(names, policy) !== undefined;
}

test("a shape is known by all its keys, in their order", () => {
  const policy = defaultPolicy();
  expect(isRemembered(["user", "password", "id"], policy)).toBe(true);
  for (const other of [["password", "user", "id"], ["user", "note", "id"], ["id"], []])
    expect(keysOfShape(other, policy)).toBeUndefined();
});

test.each([
  ["a token", glue("gh", "p_", r.alnum(36))],
  ["a session's id", r.alnum(32)],
  ["a long text", "word ".repeat(30)],
])("a shape with %s for a key is not held", (_, key) => {
  expect(isRemembered(["id", key])).toBe(false);
});

test("old shapes make room for new ones", () => {
  const policy = defaultPolicy();
  for (let n = 0; n < 6000; n++) rememberShape(["id", `field${n}`], policy);
  for (let n = 0; n < 100; n++) rememberShape([`field${n}`, "id"], policy);
  expect(keysOfShape(["id", "field0"], policy)).toBeUndefined();
  expect(keysOfShape(["field0", "id"], policy)).toBeUndefined();
  expect(keysOfShape(["field99", "id"], policy)).toHaveLength(2);
});

test("a known shape follows a new rule", () => {
  const fields = { badge: "B-1204", northgate: 1 };
  expect(recordOf("m", fields).extra).toEqual(fields);
  configureRedaction({ keys: ["badge"] });
  expect(recordOf("m", fields).extra).toEqual({ badge: "[redacted]", northgate: 1 });
  registerSecret("northgate");
  expect(recordOf("m", fields).extra).toEqual({ badge: "[redacted]", "[redacted:known]": 1 });
});

test("a framework's object has its stand-in after a look-alike with the same keys", () => {
  const element = createElement("nav");
  const lookAlike = Object.fromEntries(Object.keys(element).map((key) => [key, 1]));
  expect(recordOf("m", { view: lookAlike }).extra.view).toEqual(lookAlike);
  expect(recordOf("m", { view: element }).extra.view).toBe("<nav>");
});

test("an object of a known shape is judged by its own values", () => {
  const values = ["colour", "password", "colour"].map(
    (name) => recordOf("m", { name, value: "green" }).extra.value,
  );
  expect(values).toEqual(["green", "[redacted]", "green"]);
});
