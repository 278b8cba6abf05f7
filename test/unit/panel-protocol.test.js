import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toRecord } from "../../extension/panel/model/records/entry.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { treeRows } from "../../extension/panel/model/tree/tree-rows.js";
import { previewFields } from "../../extension/panel/views/records/preview.js";
import { dumpView } from "../../shared/diagnosis/dump.js";
import { explainRoute } from "../../shared/diagnosis/explain.js";
import { frozen, mutationsOf, ORIGIN, startPanel } from "./panel-support.js";
import "./support.js";

const { fromPage } = JSON.parse(frozen("protocol-1.json"));
const [hello] = fromPage;
const batch = (first, texts, oldest = 1) => ({
  ...{ type: "records", source: "s1", first, oldest, origins: [{ name: "a", level: 20 }] },
  entries: texts.map((message) => ({ origin: 0, time: 1, message })),
});

describe("the protocol", () => {
  test("a page speaking version 1 is understood", async () => {
    const { stores, say, messages } = startPanel();
    for (const message of fromPage) await say({ ...message, addedLater: true });
    expect(messages()).toEqual([
      expect.stringMatching(/^2 records lost: .*before the panel opened/),
      'Override "import" started: INFO on shop',
      "saved",
    ]);
    expect(toRecord(stores.records.store.at(3))).toMatchObject({
      name: "shop.db",
      level: 20,
      extra: { rows: 2n },
      scope: { name: "checkout" },
    });
    expect(dumpView(stores.pages.all[0].tree)).toContain(
      'shop: INFO, set by override "import" on shop',
    );
  });

  test("repeats are dropped, a gap is asked for again, and only what the page has lost is counted", async () => {
    const { stores, say, sent, messages } = startPanel();
    for (const message of [hello, batch(1, ["1", "2"]), batch(2, ["2", "3"]), batch(6, ["6"])])
      await say(message);
    expect(sent.at(-1)).toMatchObject({ type: "attach", after: 3 });
    await say(batch(5, ["5", "6"], 5));
    expect(messages()).toEqual(["1", "2", "3", expect.stringMatching(/^1 record lost/), "5", "6"]);
    expect(stores.records.store.lost).toBe(1);
  });

  test("one frame cannot speak for another, or pass for the top", async () => {
    const { stores, say, messages } = startPanel();
    const frame = { link: "other", isTop: false };
    await say(hello);
    await say(batch(1, ["forged"]), frame);
    await say({ ...hello, source: "s2" }, frame);
    expect([messages(), stores.pages.all.map(({ key }) => key)]).toEqual([[], ["top", "frame"]]);
  });

  test("whatever a page sends, everything that the views ask of the stores still works", async () => {
    await fc.assert(
      fc.asyncProperty(mutationsOf(fromPage), async (mutated) => {
        const { stores, say } = startPanel();
        for (const message of mutated) await say(message);
        stores.settings.setKeys(["rows"]);
        for (const { source, node } of treeRows(stores.records.sources, new Set(), "")) {
          expect([explainRoute(source.tree, node, 10).text, source.problems]).toEqual([
            expect.any(String),
            expect.any(Array),
          ]);
        }
        for (const entry of stores.listing.entries(false))
          expect(previewFields(toRecord(entry).extra, 100)).toBeInstanceOf(Array);
        for (const format of ["jsonl", "txt", "csv"])
          expect(await exportEntries(stores.listing.entries(false), format)).toBeInstanceOf(Blob);
        stores.pacer.stop();
      }),
    );
  });
});

describe("settings", () => {
  test("those saved in version 1 are restored, and saved back whole", async () => {
    const storage = JSON.parse(frozen("settings-1.json"));
    const { stores, say, sent } = startPanel(storage);
    await say(hello);
    expect(sent[0]).toMatchObject({
      type: "settings",
      rules: [{ logger: "shop", level: 10, force: true }],
      keys: ["badge"],
    });
    stores.preferences.set({});
    stores.settings.setKeys(["badge"]);
    expect(storage).toMatchObject(JSON.parse(frozen("settings-1.json")));
  });

  test.each([
    ["those of a later release are", { [`origin:${ORIGIN}`]: { version: 2, rules: [] } }, {}],
    ["storage in a private window is", {}, { isPrivate: true }],
  ])("%s left alone", async (_, stored, frame) => {
    const storage = structuredClone(stored);
    const { stores, say, sent } = startPanel(storage);
    await say(hello, frame);
    stores.settings.setLevel(stores.pages.all[0], "a", 10);
    expect([sent.at(-1).rules.length, storage]).toEqual([1, stored]);
  });

  test("a secret text goes to its own origin only, and never into the stash", async () => {
    const { stores, say, sent, stashed } = startPanel();
    await say(hello);
    await say(
      { ...hello, source: "ad", key: "frame ad" },
      { link: "ad", origin: "https://ads.example.net", isTop: false },
    );
    stores.settings.setLiterals([{ text: "open sesame", origin: ORIGIN }]);
    expect(sent.filter((command) => command.literals?.length).map(({ link }) => link)).toEqual([
      "l",
    ]);
    expect(stashed.join()).not.toContain("sesame");
  });
});

test("the view matches the store through any mix of arrivals, evictions and filters", async () => {
  const step = fc.oneof(
    fc.array(fc.constantFrom("a", "b", "ab"), { maxLength: 30 }),
    fc.constantFrom("", "a", "-b"),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(step, { maxLength: 12 }),
      fc.boolean(),
      async (steps, collapseRepeats) => {
        const { stores, say } = startPanel();
        await say(hello);
        stores.preferences.set({ capacity: 20, collapseRepeats });
        for (const each of steps) {
          if (Array.isArray(each)) await say(batch(stores.pages.all[0].cursor + 1, each));
          else stores.filters.set({ query: each });
        }
        const { view } = stores.listing;
        const rows = Array.from({ length: view.length }, (_, index) => view.row(index));
        const expected = [...stores.listing.entries(true)].map(({ message }) => message);
        expect(rows.flatMap(({ entry, repeats }) => Array(repeats).fill(entry.message))).toEqual(
          expected,
        );
        expect(view.records).toBe(expected.length);
        stores.pacer.stop();
      },
    ),
  );
});
