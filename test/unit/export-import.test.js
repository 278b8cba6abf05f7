import fc from "fast-check";
import { expect, test } from "vitest";
import { readRecord, toRecord } from "../../extension/panel/model/records/entry.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { importFile } from "../../extension/panel/model/transfer/import.js";
import { guardFormulas, unguardFormulas } from "../../extension/panel/model/transfer/csv-guard.js";
import { Source } from "../../extension/panel/model/page/source.js";
import { JsonFormatter } from "../../page-lib/index.js";
import { frozen, mutationsOf } from "./panel-support.js";
import { recordOf } from "./support.js";

const open = (content) => importFile("f", new Blob([content]));
const recordsIn = async (content) =>
  (await open(content)).entries.filter(({ kind }) => kind === "record").map(toRecord);
const exported = async (entries, format) => (await exportEntries(entries, format)).text();
const EXPORT = frozen("export-1.jsonl");

test("an export of version 1 opens whole, and is the same after another round", async () => {
  const records = await recordsIn(EXPORT);
  expect(records).toMatchObject([
    {
      name: "shop.cart",
      time: Date.UTC(2026, 0, 2, 3, 4, 5),
      extra: { cart: new Map([["fern", 2n]]), gone: undefined },
    },
    {
      args: [[1, 2]],
      error: { message: "declined", cause: { name: "TypeError" } },
      scope: { id: "abc-1" },
      location: { column: 40 },
    },
    { level: 35, levelName: "AUDIT" },
  ]);
  const { entries, sources } = await open(EXPORT);
  expect(sources.map(({ label, tree }) => [label, tree.nodes.size])).toEqual([
    ["f", 4],
    ["f: worker pricing", 2],
  ]);
  expect(await recordsIn(await exported(entries, "jsonl"))).toEqual(records);
});

test("JsonFormatter's lines open, of version 1 and of today", async () => {
  const today = new JsonFormatter().format(recordOf("now", { id: 1 }));
  const records = await recordsIn(frozen("json-formatter-1.jsonl") + today);
  expect(records).toMatchObject([
    { level: 20, extra: { sku: "fern-01", $: "a key like any other" } },
    {
      level: 35,
      levelName: "AUDIT",
      args: [[1, 2]],
      scope: { name: "checkout" },
      location: { line: 1 },
    },
    { message: "now", extra: { id: 1 } },
  ]);
  expect(records[1].error.cause).toBeInstanceOf(Error);
});

test.each([
  ["a byte-order mark", `\ufeff${EXPORT}`],
  ["CRLF and blank lines", EXPORT.replaceAll("\n", "\r\n\r\n")],
  ["UTF-16", Buffer.from(`\ufeff${EXPORT}`, "utf16le")],
  ["big-endian UTF-16 with no mark", Buffer.from(EXPORT, "utf16le").swap16()],
])("%s makes no difference", async (_, content) => {
  expect(await recordsIn(content)).toEqual(await recordsIn(EXPORT));
});

test("odd lines become records, and are reported by number", async () => {
  const odd = ["{", '{"v":2,"levelno":20,"message":"m"}', '{"msg":"m","time":"01/02/2026 03:04"}'];
  const { entries, report } = await open(Buffer.from(EXPORT + odd.join("\n"), "latin1"));
  expect(entries).toHaveLength(7);
  expect(report.describe("f")).toMatch(
    /Line 2: some bytes are not UTF-8.*Line 6: in no known format.*Line 7: written by a later.*Line 8: the time is/,
  );
  await expect(open('{"format":"logtree-export","version":2}')).rejects.toThrow("later Logtree");
});

test("no cell of a CSV becomes a formula, and no line of text is forged", async () => {
  const texts = ["=1+1", " +1", "-1", "@x", "\t=1", 'a"\n=b'];
  const entries = texts.map((text) =>
    readRecord({ name: text, levelName: text, message: text, time: 1 }, new Source("s", text), 0),
  );
  const cells = (await exported(entries, "csv")).match(/"(?:[^"]|"")*"/g);
  expect(cells).toHaveLength(texts.length * 8);
  expect(cells.filter((cell) => /^"\s*[=+\-@]/.test(cell))).toEqual([]);
  expect((await exported(entries, "txt")).trim().split("\n")).toHaveLength(texts.length);
});

const entryOf = (text) =>
  readRecord(
    { name: "a", level: 20, levelName: "INFO", message: text, time: 1, extra: { text } },
    new Source("s", "top"),
    0,
  );

const spreadsheetText = fc.string({
  unit: fc.constantFrom(...",;|\t\n \"'=+-@＝a1\u2060", "'\u2060"),
  maxLength: 12,
});

test("no piece of a CSV starts a formula, whichever separator it is split on", async () => {
  await fc.assert(
    fc.asyncProperty(spreadsheetText, async (text) => {
      const csv = await exported([entryOf(text)], "csv");
      for (const separator of ",;|\t") {
        const pieces = csv.split(/[\r\n]/).flatMap((line) => line.split(separator));
        expect(pieces.filter((piece) => /^[\s"]*[=+\-@＝]/.test(piece))).toEqual([]);
      }
    }),
    { seed: 1, numRuns: 500, examples: [["a;=1+1;b"], ["a\n=1+1"], ['a;"=1+1'], ["a\t@x"]] },
  );
});

test("a CSV's guards come off again, and leave the text that was logged", async () => {
  fc.assert(
    fc.property(spreadsheetText, (text) => unguardFormulas(guardFormulas(text)) === text),
    { seed: 1, numRuns: 10_000 },
  );
  const texts = ["a;=1+1;b", "a\n=1+1", "a\t@x", "=1;=2", "'=1", "[1,-2]", "VALUES ('a','-1')"];
  expect(await recordsIn(await exported(texts.map(entryOf), "csv"))).toMatchObject(
    texts.map((text) => ({ message: text, extra: { text } })),
  );
});

test("a CSV that is guarded only at the start of its cells opens whole", async () => {
  expect((await recordsIn(frozen("export-1.csv"))).map(({ message }) => message)).toEqual([
    "=1+1",
    "a;=1+1;b",
    "a\n=1+1",
    "VALUES ('a','-1')",
    "a;'=1",
  ]);
});

test("every line of a damaged file is loaded", async () => {
  const lines = (EXPORT + frozen("json-formatter-1.jsonl"))
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => JSON.parse(line));
  await fc.assert(
    fc.asyncProperty(mutationsOf(lines), async (mutated) => {
      const { entries } = await open(mutated.map((line) => JSON.stringify(line)).join("\n"));
      const objects = mutated.filter((line) => line?.constructor === Object);
      expect(entries.length).toBeGreaterThanOrEqual(objects.length);
      expect(await exported(entries, "csv")).toContain("time,level");
    }),
  );
});
