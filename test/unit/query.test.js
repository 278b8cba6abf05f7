import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecord } from "../../extension/panel/model/records/entry.js";
import { suggest } from "../../extension/panel/model/search/completion.js";
import { fieldTerm } from "../../extension/panel/model/search/fields.js";
import { helpFor } from "../../extension/panel/model/search/help.js";
import { highlighterFor } from "../../extension/panel/model/search/highlight.js";
import { readVocabulary } from "../../extension/panel/model/search/vocabulary.js";
import { PanelRedaction } from "../../extension/panel/model/records/panel-redaction.js";
import { RecordStore } from "../../extension/panel/model/records/record-store.js";
import { encodeValue } from "../../shared/value-codec.js";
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
  ["total: 12.5", [0]],
  ["total:12.5", [0]],
  ['total: 12.5, id: "kim"', [0]],
  ["total: 99", []],
  ["logger:DB", [1]],
  ["logger: ping", [2]],
  ["logger=shop", [0, 1]],
  ["paid OR failed", [0, 2]],
  ["paid | GET OR", [0, 1]],
  ["level>=info paid OR GET", [0]],
  ["(level>=info paid) OR (GET AND took=3)", [0, 1]],
  ["-(paid OR /^GET/)", [2]],
  ["NOT paid (failed OR GET", [1, 2]],
  ["(GET fetch(x))", []],
  ["user=*", [0]],
  ['user.id="k*"', []],
])("%s", (query, expected) => {
  expect(found(query)).toEqual(expected);
});

const REQUESTS = [
  { extra: { url: "/api/articles/7/Favorite", status: 200, total: 0.5, id: 7 } },
  { extra: { response: { status: 500, url: "/api/tags" }, total: "", id: 17 } },
  { args: [{ a: 1 }, [{ status: 500 }]], extra: { total: false, user: { name: "Kimberly" } } },
  { extra: { headers: new Map([["status", 500]]), total: null } },
  { message: "got {status: 500}", extra: { total: "0.25" } },
  { message: 'got {"status":5000}', extra: { total: -3n } },
  { extra: { status: "failed", cause: { status: 503 }, total: [] } },
].map(({ message, ...values }) =>
  readRecord({ message, ...encodeValue(values) }, new Source("s", "top"), 0),
);

test.each([
  ["url:favorite", [0]],
  ["url: /api", [0, 1]],
  ['url:"7/fav"', [0]],
  ["url:*tags", [1]],
  ["url:tags*", []],
  ["url=favorite", []],
  ["user:kim", [2]],
  ["id: 7", [0]],
  ["id:*7", [0, 1]],
  ["status=500", [1, 2, 3, 4]],
  ["status!=500", [0, 5, 6]],
  ["status>=500", [1, 2, 3]],
  ["response.status=500", [1]],
  ["status=503", []],
  ["status:503", [6]],
  ["total<1", [0, 4, 5]],
  ["total>=0", [0, 4]],
])("%s finds fields wherever a row shows them", (query, expected) => {
  const [holds] = parseQuery(query, STANDARD_LEVELS);
  expect(REQUESTS.flatMap((entry, index) => (holds(entry) ? index : []))).toEqual(expected);
});

test.each([
  ["status=503", "Did you mean cause.status?"],
  ["status=404", 'No record has status "404". Recent values: failed, 200, 503, 500.'],
  ["a=2", 'No record has a "2". Recent values: 1.'],
  ["url=favorite", 'No record has url "favorite". For a part of the value, write url:favorite.'],
  ["name>3", "> compares numbers, and name holds none. Recent values: Kimberly."],
  ["url:favorite nothing", undefined],
  ["total>many", undefined],
])("the help for %s is true to the fields that there are", (query, help) => {
  const held = new RecordStore(new PanelRedaction(), () => {});
  REQUESTS.forEach((entry) => held.add(entry));
  expect(helpFor(query, false, () => readVocabulary(held, []))).toBe(help);
});

test.each([
  ["/(/", "is not a regular expression"],
  ["/[a/", "is not a regular expression"],
  ["/a(?=b)/", "could freeze the panel"],
  ["/(a{30}){30}/", "is too large"],
  ["level>=loud", 'Unknown level "loud"'],
  ["logger:", "needs a value"],
  ["total>many", "needs a number"],
  ['total<""', "needs a number"],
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
      "(",
      ")",
      "OR",
      "NOT ",
      "AND ",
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

test("a pattern that makes a backtracking engine run for ever gets its answer", () => {
  const entry = readRecord({ message: "a".repeat(30_000) }, new Source("s", "top"), 0);
  const [matches] = parseQuery("/(a+)+$b/ OR /.*.*.*timeout/", STANDARD_LEVELS);
  expect(matches(entry)).toBe(false);
});

test("the term for any field and value finds its record, and its opposite does not", () => {
  const key = fc.oneof(
    fc.constantFrom("level", "logger", "a.b", "OR"),
    fc.string({ minLength: 1 }),
  );
  const value = fc.oneof(
    fc.string(),
    fc.double(),
    fc.constantFrom(null, true, "OR", { a: 1 }, new Date(5)),
  );
  fc.assert(
    fc.property(key, value, (name, given) => {
      fc.pre(name !== "$" && !Object.is(given, -0));
      const extra = encodeValue({ [name]: given });
      const entry = readRecord({ extra }, new Source("s", "top"), 0);
      const holds = (term) => parseQuery(term, STANDARD_LEVELS).every((each) => each(entry));
      expect([holds(fieldTerm(name, given)), holds(fieldTerm(name, given, true))]).toEqual([
        true,
        false,
      ]);
    }),
  );
});

test("hits are what the wanted terms match, without overlap", () => {
  const text = "Paid in full, order 17";
  const spans = highlighterFor('paid "aid in" -full /\\d+/ level>=info')(text);
  expect(spans.map(([start, end]) => text.slice(start, end))).toEqual(["Paid in", "17"]);
});

const store = new RecordStore(new PanelRedaction(), () => {});
entries.forEach((entry) => store.stage(entry));
store.commit();
const vocabulary = readVocabulary(store, []);

test.each([
  ["", ["paid earlier"]],
  ["lo", ["logger:"]],
  ["failed -logger:db", ["failed -logger:shop.db "]],
  ["(use", ["(user=", "(user.id="]],
  ["user.id=", ["user.id=kim "]],
  ["tags: m", ["tags: money "]],
  ["level>=w", ["level>=warning "]],
  ["paid ", []],
])("%j is completed", (query, expected) => {
  const offered = suggest(query, query.length, vocabulary, STANDARD_LEVELS, ["paid earlier"]);
  expect(offered.map((each) => each.query)).toEqual(expected);
});

test.each([
  ["paid OR logger:shoping", true, "Did you mean shopping?"],
  ["totl=1", false, "Did you mean total?"],
  ["id=kim", false, "Did you mean user.id?"],
  ["user.id=ann", false, "Recent values: kim"],
  ["scope:chekout", false, "Did you mean checkout?"],
  ["paid or failed", false, "write OR"],
])("%s gets a word of help", (query, hasHits, help) => {
  expect(helpFor(query, hasHits, () => vocabulary)).toContain(help);
});
