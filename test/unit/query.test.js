import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecord } from "../../extension/panel/model/records/entry.js";
import { parseQuery } from "../../extension/panel/model/search/query.js";
import { Source } from "../../extension/panel/model/page/source.js";
import { STANDARD_LEVELS } from "../../shared/levels.js";
import "./support.js";

const entries = [
  {
    name: "shop",
    level: 20,
    message: "Paid in full",
    extra: { total: 12.5, user: { id: "kim" }, tags: ["money"] },
    scopes: [{ name: "checkout", id: "r1" }],
  },
  { name: "shop.db", level: 10, message: "GET /api/users took=3" },
  {
    name: "shopping",
    level: 40,
    message: "failed",
    error: { $: "Error", v: { message: "timeout", code: "E1" } },
  },
].map((json) => readRecord(json, new Source("s", "top"), 0));

const found = (query) => {
  const terms = parseQuery(query, STANDARD_LEVELS);
  return entries.flatMap((entry, index) => (terms.every((term) => term(entry)) ? index : []));
};

test.each([
  ["", [0, 1, 2]],
  ["paid KIM", [0]],
  ['"in full" 12.5', [0]],
  ["timeout", [2]],
  ["/api/users", [1]],
  ["/^[PG].* (in|\\/)/", [0, 1]],
  ["/^paid/i /full$/", [0]],
  ["-paid -/GET/", [2]],
  ["level>=warning", [2]],
  ["level < INFO", [1]],
  ["logger:shop.*", [0, 1]],
  ["logger:*ing", [2]],
  ["scope:checkout scope:r1", [0]],
  ["scope:", [0]],
  ["user.id=k* total>10 tags=money", [0]],
  ["error.code=E1", [2]],
  ["took=3", [1]],
  ["total!=12.5 source:page", [1, 2]],
])("%s", (query, expected) => {
  expect(found(query)).toEqual(expected);
});

test.each([
  ["/(/", "is not a regular expression"],
  ["/[a/", "is not a regular expression"],
  ["level>=loud", 'Unknown level "loud"'],
  ["logger:", "needs a value"],
  ["total>many", "needs a number"],
  ['"open', "not closed"],
])("%s says why it is bad", (query, why) => {
  expect(() => found(query)).toThrow(why);
});

test("any text either works or is refused with a sentence", () => {
  const piece = fc.oneof(
    fc.constantFrom(
      "/",
      "-",
      '"',
      " ",
      "\n",
      "\\",
      "[",
      "level",
      "logger",
      ":",
      ">=",
      "=",
      "*",
      "__proto__",
    ),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      try {
        expect(found(pieces.join("")).length).toBeLessThan(4);
      } catch (error) {
        expect(`${error.name} ${error.message}`).toMatch(/^(Syntax|Range)Error [^]*\.$/);
      }
    }),
  );
});
