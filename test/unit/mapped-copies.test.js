import { expect, test } from "vitest";
import { COPY_FORMATS } from "../../extension/panel/model/transfer/copy.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { importFile } from "../../extension/panel/model/transfer/import.js";
import { OriginalPlaces } from "../../extension/panel/model/transfer/original-places.js";
import { startWithPage } from "./panel-page.js";
import { ORIGIN } from "./panel-support.js";

const PATIENCE_MS = 60_000;
const [RAN, WRITTEN] = [`${ORIGIN}/app.js:1:1`, `${ORIGIN}/cart.ts:5:3`];
const MAP = { version: 3, sources: ["cart.ts"], names: [], mappings: "AAIE" };

const errorWith = (stack, more) => ({
  $: "Error",
  v: { name: "Error", message: "no", stack, ...more },
});

const RECORD = {
  message: "failed",
  location: { file: `${ORIGIN}/app.js`, line: 1, column: 1 },
  error: errorWith(`Error: no\n    at addItem (${RAN})\n    at ${ORIGIN}/plain.js:7:8`, {
    cause: errorWith(`pay@${RAN}\n`),
  }),
  extra: { tries: [errorWith(`Error: no\n    at async ${RAN}`)] },
};

/** Only app.js has a map, and it arrives a task later. */
async function findSourceMap(_link, file) {
  await new Promise(setImmediate);
  return file.endsWith("app.js") ? { json: JSON.stringify(MAP), url: `${file}.map` } : undefined;
}

async function start(port = { findSourceMap }) {
  const { stores, log } = await startWithPage({ port });
  await log(RECORD);
  return { stores, entries: [...stores.listing.entries(false)] };
}

test.each(["jsonl", "txt", "csv"])("an export as %s has the original places", async (format) => {
  const { stores, entries } = await start();
  const places = new OriginalPlaces(stores, PATIENCE_MS);
  const text = await (await exportEntries(entries, format, places)).text();
  for (const frame of [`at addItem (${WRITTEN})`, `pay@${WRITTEN}`, `at async ${WRITTEN}`])
    expect(text).toContain(frame);
  expect(text).toContain("plain.js:7:8");
  expect(text).not.toContain("app.js");
});

test.each(Object.keys(COPY_FORMATS))(
  "a copy as %s has them, and the held record stays",
  async (format) => {
    const { stores, entries } = await start();
    const text = COPY_FORMATS[format](await new OriginalPlaces(stores, PATIENCE_MS).map(entries));
    expect(text).toContain(WRITTEN);
    expect(text).not.toContain("app.js");
    expect(entries[0]).toMatchObject(RECORD);
  },
);

test("an opened export knows that its call site is the original one", async () => {
  const { stores, entries } = await start();
  const file = await exportEntries(entries, "jsonl", new OriginalPlaces(stores, PATIENCE_MS));
  const [entry] = (await importFile("f", file)).entries;
  const site = { file: `${ORIGIN}/cart.ts`, line: 5, column: 3, isMapped: true };
  expect(stores.callSites.resolve(entry, entry.location)).toEqual(site);
});

test("the name of an original file meets the panel's redaction", async () => {
  const { stores, entries } = await start();
  stores.redaction.set([], ["cart.ts"]);
  const mapped = await new OriginalPlaces(stores, PATIENCE_MS).map(entries);
  expect(COPY_FORMATS.JSON(mapped)).toContain("[redacted:known]:5:3");
  expect(COPY_FORMATS.JSON(mapped)).not.toContain("cart.ts");
});

test("a map that never arrives leaves the places that ran", async () => {
  const { stores, entries } = await start({ findSourceMap: () => new Promise(() => {}) });
  const places = new OriginalPlaces(stores, 1);
  expect(await (await exportEntries(entries, "txt", places)).text()).toContain(RAN);
  expect(places.hasGivenUp).toBe(true);
});
