import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { toRecord } from "../../extension/panel/model/records/entry.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { importFile } from "../../extension/panel/model/transfer/import.js";
import { htmlHeader, htmlLine } from "../../page-lib/files/html.js";
import { defaultFormatter } from "../../page-lib/formatters/default.js";
import { ClefFormatter, JsonFormatter } from "../../page-lib/index.js";
import { random } from "./corpus/random.js";

const sample = (name) => readFileSync(new URL(`../fixtures/logs/${name}`, import.meta.url), "utf8");
const open = (content, options) => importFile("f", new Blob([content]), options);
const recordsIn = async (content) => (await open(content)).entries.map(toRecord);
const everything = async (content) =>
  (await exportEntries((await open(content)).entries, "jsonl")).text();

const defaultText = (record) => defaultFormatter().format(record);

const THE_THREE = [
  { name: "shop.cart", level: 20, message: expect.stringContaining("added a fern") },
  { name: "shop.cart", level: 30, message: "stock is low" },
  { name: "shop.cart", level: 40, message: expect.stringContaining("checkout failed") },
];

// Each sample is the same three calls, as that logger wrote them.
test.each([
  ["pino.jsonl", "pino"],
  ["bunyan.jsonl", "bunyan"],
  ["winston.jsonl", "JSON"],
  ["otlp.json", "OTLP"],
  ["python.jsonl", "JSON"],
  ["logfmt.log", "logfmt"],
  ["python-basic.log", "text"],
  ["python-columns.log", "text"],
  ["python-dashes.log", "text"],
])("%s opens as %s, redacted", async (name, format) => {
  const { entries, report } = await open(sample(name));
  expect(entries).toMatchObject(THE_THREE);
  expect([[...report.formats], report.remarks.size]).toEqual([[format], 0]);
  const text = await everything(sample(name));
  expect(text).toMatch(/Zoë.*card declined/s);
  expect(text).not.toContain("hunter2");
});

test.each([
  ["Flask", "[2024-01-02 03:04:05,678] ERROR in app: paid", { name: "app", level: 40 }],
  ["gunicorn", "[2024-01-02 03:04:05 +0000] [12] [INFO] paid", { time: 1704164645000 }],
  ["uvicorn", "WARNING:  paid", { name: "root", level: 30 }],
  ["Celery", "[2024-01-02 03:04:05,678: WARNING/ForkPoolWorker-1] paid", { level: 30 }],
  ["loguru", "2024-01-02 03:04:05.678 | DEBUG    | shop:run:12 - paid", { name: "shop" }],
  ["Alembic", "INFO  [alembic.runtime] paid", { name: "alembic.runtime" }],
  ["Scrapy", "2024-01-02 03:04:05 [scrapy.core] ERROR: paid", { name: "scrapy.core", level: 40 }],
  ["a word with a colon", "2024-01-02 03:04:05 [INFO ]  Order: paid", { message: "Order: paid" }],
])("the layout of %s is understood", async (_, line, parts) => {
  expect(await recordsIn(line)).toMatchObject([{ message: "paid", ...parts }]);
});

test("JSON lines open as one array too, on one line or spread out", async () => {
  const objects = sample("pino.jsonl")
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  for (const indent of [0, 2])
    expect(await recordsIn(JSON.stringify(objects, null, indent))).toEqual(
      await recordsIn(sample("pino.jsonl")),
    );
});

test.each(["pino.jsonl", "otlp.json"])("numbers in quotes mean the same in %s", async (name) => {
  expect(await recordsIn(sample(name).replace(/":(\d+)/g, '":"$1"'))).toMatchObject(THE_THREE);
});

test("a traceback stays with its record, as an error with its cause and frames", async () => {
  const { error } = (await recordsIn(sample("python-basic.log"))).at(-1);
  expect(error).toMatchObject({
    name: "TypeError",
    message: "card declined",
    cause: { name: "KeyError" },
  });
  expect(error.cause.stack).toContain("at charge (/srv/shop/cart.py:8)");
});

test("whatever Logtree writes opens again", async () => {
  const { entries } = await open(sample("bunyan.jsonl"));
  const records = entries.map(toRecord);
  const written = (formatter) => records.map((record) => formatter.format(record)).join("\n");
  const outputs = {
    text: records.map(defaultText).join("\n"),
    json: written(new JsonFormatter()),
    clef: written(new ClefFormatter()),
    html:
      htmlHeader("app", undefined) +
      records.map((record) => htmlLine(defaultText(record), record.level)).join("\n"),
    "text export": await exportEntries(entries, "txt"),
    "CSV export": await exportEntries(entries, "csv"),
  };
  for (const [kind, output] of Object.entries(outputs)) {
    const again = await recordsIn(output);
    expect(again, kind).toMatchObject(
      records.map(({ name, level, time, message }) => ({ name, level, time, message })),
    );
    expect(again[0].extra, kind).toMatchObject({ orderId: 1041, user: { name: "Zoë" } });
    expect(again[2].error, kind).toMatchObject({ name: "TypeError", message: "card declined" });
  }
});

test("taking a line apart does not part a secret from its name", async () => {
  const secret = random("import").word(14);
  for (const line of [
    `2026-01-02 03:04:05 INFO password: ${secret}`,
    `INFO:password:${secret}`,
    `{"@t":"2026-01-02T03:04:05Z","@mt":"Signed in with password {Given}","Given":"${secret}"}`,
    `{"level":30,"time":1797762521636,"name":"password","value":"${secret}","msg":"set"}`,
    `level=info msg=hello authorization=Bearer ${secret}`,
    `time,level,message,api_key\n2026-01-02T03:04:05Z,INFO,hello,${secret}`,
    `2026-01-02 03:04:05 INFO a: config {\n  "password":\n  "${secret}"\n}`,
  ])
    expect(await everything(line), line).not.toContain(secret);
});

test("no line is lost, whatever stands around it", async () => {
  const known = ["pino.jsonl", "logfmt.log", "python-dashes.log"].flatMap((name) =>
    sample(name).split("\n"),
  );
  const line = fc.oneof(
    fc.constantFrom(...known),
    fc.string(),
    fc.constantFrom("{", "[", '"', "  at x"),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(line, { maxLength: 8 }),
      fc.array(line, { maxLength: 8 }),
      async (before, after) => {
        expect(await everything([...before, "wayward words", ...after].join("\n"))).toContain(
          "wayward words",
        );
      },
    ),
    { seed: 1, numRuns: 300 },
  );
});

test("what is no log is refused with the cause, and what is cut short says so", async () => {
  await expect(open(Uint8Array.of(0x1f, 0x8b, 8, 0))).rejects.toThrow("gzip archive");
  await expect(importFile("f", { size: 201e6 })).rejects.toThrow("the limit is 200 MB");
  const { entries } = await open(sample("pino.jsonl"), { maxRecords: 2 });
  expect(entries.at(-1)).toMatchObject({
    kind: "loss",
    message: expect.stringContaining("Line 3: not read"),
  });
});
