import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toRecord } from "../../extension/panel/model/records/entry.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { treeRows } from "../../extension/panel/model/tree/tree-rows.js";
import { previewFields } from "../../extension/panel/views/records/preview.js";
import { dumpView } from "../../shared/diagnosis/dump.js";
import { explainRoute } from "../../shared/diagnosis/explain.js";
import { frozen, mutationsOf, ORIGIN, startModel } from "./panel-support.js";
import "./support.js";

const { fromPage } = JSON.parse(frozen("protocol-1.json"));
const [hello] = fromPage;
const batch = (first, texts, oldest = 1) => ({
  ...{ type: "records", source: "s1", first, oldest, origins: [{ name: "a", level: 20 }] },
  entries: texts.map((message) => ({ origin: 0, time: 1, message })),
});

describe("the protocol", () => {
  test("a page speaking version 1 is understood", async () => {
    const { model, say, messages } = startModel();
    for (const message of fromPage) await say({ ...message, addedLater: true });
    expect(messages()).toEqual([
      expect.stringMatching(/^2 records lost: .*before the panel opened/),
      'Override "import" started: INFO on shop',
      "saved",
    ]);
    expect(toRecord(model.store.entries[2])).toMatchObject({
      name: "shop.db",
      level: 20,
      extra: { rows: 2n },
      scope: { name: "checkout" },
    });
    expect(dumpView(model.pages[0].tree)).toContain('shop: INFO, set by override "import" on shop');
  });

  test("repeats are dropped, a gap is asked for again, and only what the page has lost is counted", async () => {
    const { model, say, sent, messages } = startModel();
    for (const message of [hello, batch(1, ["1", "2"]), batch(2, ["2", "3"]), batch(6, ["6"])])
      await say(message);
    expect(sent.at(-1)).toMatchObject({ type: "attach", after: 3 });
    await say(batch(5, ["5", "6"], 5));
    expect(messages()).toEqual(["1", "2", "3", expect.stringMatching(/^1 record lost/), "5", "6"]);
    expect(model.store.lost).toBe(1);
  });

  test("one frame cannot speak for another, or pass for the top", async () => {
    const { model, say, messages } = startModel();
    const frame = { link: "other", isTop: false };
    await say(hello);
    await say(batch(1, ["forged"]), frame);
    await say({ ...hello, source: "s2" }, frame);
    expect([messages(), model.pages.map(({ key }) => key)]).toEqual([[], ["top", "frame"]]);
  });

  test("whatever a page sends, everything that the views ask of the model still works", async () => {
    await fc.assert(
      fc.asyncProperty(mutationsOf(fromPage), async (mutated) => {
        const { model, say } = startModel();
        for (const message of mutated) await say(message);
        model.settings.setKeys(["rows"]);
        for (const { source, node } of treeRows(model.sources, new Set(), "")) {
          expect([explainRoute(source.tree, node, 10).text, source.problems]).toEqual([
            expect.any(String),
            expect.any(Array),
          ]);
        }
        for (const entry of model.entries(false))
          expect(previewFields(toRecord(entry).extra, 100)).toBeInstanceOf(Array);
        for (const format of ["jsonl", "txt", "csv"])
          expect(await exportEntries(model.entries(false), format)).toBeInstanceOf(Blob);
        model.stop();
      }),
    );
  });
});

describe("settings", () => {
  test("those saved in version 1 are restored, and saved back whole", async () => {
    const storage = JSON.parse(frozen("settings-1.json"));
    const { model, say, sent } = startModel(storage);
    await say(hello);
    expect(sent[0]).toMatchObject({
      type: "settings",
      rules: [{ logger: "shop", level: 10, force: true }],
      keys: ["badge"],
    });
    model.prefer({});
    model.settings.setKeys(["badge"]);
    expect(storage).toMatchObject(JSON.parse(frozen("settings-1.json")));
  });

  test.each([
    ["those of a later release are", { [`origin:${ORIGIN}`]: { version: 2, rules: [] } }, {}],
    ["storage in a private window is", {}, { isPrivate: true }],
  ])("%s left alone", async (_, stored, frame) => {
    const storage = structuredClone(stored);
    const { model, say, sent } = startModel(storage);
    await say(hello, frame);
    model.settings.setLevel(model.pages[0], "a", 10);
    expect([sent.at(-1).rules.length, storage]).toEqual([1, stored]);
  });

  test("a secret text goes to its own origin only, and never into the stash", async () => {
    const { model, say, sent, stashed } = startModel();
    await say(hello);
    await say(
      { ...hello, source: "ad", key: "frame ad" },
      { link: "ad", origin: "https://ads.example.net", isTop: false },
    );
    model.settings.setLiterals([{ text: "open sesame", origin: ORIGIN }]);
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
        const { model, say } = startModel();
        await say(hello);
        model.prefer({ capacity: 20, collapseRepeats });
        for (const each of steps) {
          if (Array.isArray(each)) await say(batch(model.pages[0].cursor + 1, each));
          else model.update({ query: each });
        }
        const { view } = model;
        const rows = Array.from({ length: view.length }, (_, index) => view.row(index));
        const expected = [...model.entries(true)].map(({ message }) => message);
        expect(rows.flatMap(({ entry, repeats }) => Array(repeats).fill(entry.message))).toEqual(
          expected,
        );
        expect(view.records).toBe(expected.length);
        model.stop();
      },
    ),
  );
});
