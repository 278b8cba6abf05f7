// Whose records are shown: the page's, a file's, or all of them merged.
import { describe, expect, test } from "vitest";
import { hiddenCall, startWithStores, watchViews } from "./panel-page.js";
import { logFileOf, startPanel } from "./panel-support.js";

const numbered = (count) => Array.from({ length: count }, (_, n) => `n${n + 1}`);

describe("the help for an empty panel", () => {
  test("is shown until there is a page or a file", async () => {
    const { records, fileOpener } = startPanel().stores;
    expect(records.isEmpty).toBe(true);
    await fileOpener.open([logFileOf("a", 1)]);
    expect(records.isEmpty).toBe(false);
    expect((await startWithStores()).records.isEmpty).toBe(false);
  });

  test("does not cover the records of a page that has gone, until they are cleared", async () => {
    const { records, pageLog, pacer, log, hear } = await startWithStores();
    await log("one");
    hear({ type: "gone", link: "l" });
    pacer.refreshNow();
    expect([records.sources, records.isEmpty]).toEqual([[], false]);
    pageLog.clear();
    expect(records.isEmpty).toBe(true);
  });
});

describe("beside an opened file", () => {
  async function start() {
    const panel = await startWithStores();
    await panel.log("one", "two");
    await panel.fileOpener.open([logFileOf("a", 1, 2)]);
    return panel;
  }

  test("the page is shown with its own tree only", async () => {
    const { records, page } = await start();
    records.show("page");
    expect(records.sources).toEqual([page]);
  });

  test("a flood in the page takes no row from the file", async () => {
    const { preferences, log, rows } = await start();
    preferences.set({ capacity: 3 });
    await log(...numbered(10));
    expect(rows()).toEqual(["a 1", "a 2"]);
  });

  test("the file's list is not rebuilt when the page rewinds or reloads", async () => {
    const { settings, listing, page, answer, reload } = await start();
    const { view } = listing;
    settings.setLevel(page, "shop", 10);
    await answer([hiddenCall(1, 1)]);
    await reload();
    expect(listing.view).toBe(view);
  });

  test("closing another file leaves the shown one", async () => {
    const { fileOpener, records, rows } = await start();
    await fileOpener.open([logFileOf("b", 1)]);
    records.closeFile(records.files[0]);
    expect(rows()).toEqual(["b 1"]);
  });
});

test("with no page, closing the shown file shows the latest of the others", async () => {
  const { fileOpener, records } = startPanel().stores;
  await fileOpener.open(["a", "b", "c", "d"].map((name) => logFileOf(name, 1)));
  const closeShown = () => {
    records.closeFile(records.shown);
    return records.shown.name ?? records.shown;
  };
  expect([closeShown(), closeShown(), closeShown(), closeShown()]).toEqual(["c", "b", "a", "page"]);
});

describe("merged records", () => {
  async function start(...times) {
    const panel = await startWithStores();
    panel.preferences.set({ capacity: 3 });
    await panel.log(...numbered(5));
    await panel.fileOpener.open([logFileOf("a", ...times)]);
    panel.records.show("merged");
    return panel;
  }

  test("have room for a full page and the files, and count what the page's list had dropped", async () => {
    const { records, pacer, rows } = await start(1, 2, 3, 4);
    pacer.refreshNow();
    expect(rows()).toEqual(["n3", "n4", "n5", "a 1", "a 2", "a 3", "a 4"]);
    expect(records.store.evicted).toBe(2);
  });

  test("lose nothing when the page's list is exactly full", async () => {
    const { preferences, records, log } = await start(1);
    preferences.set({ capacity: 200 });
    await log(...numbered(197));
    expect(records.store.size).toBe(201);
  });

  test("do not grow without end in a flood", async () => {
    const { records, log } = await start(1);
    await log(...numbered(50));
    expect(records.store.size).toBeLessThan(10);
  });

  test("keep the files' records at a Clear", async () => {
    const { pageLog, rows } = await start(1);
    pageLog.clear();
    expect(rows()).toEqual(["a 1"]);
  });

  test("get the calls that are rewound, and so does the page's own list", async () => {
    const { preferences, settings, records, page, answer, rows } = await start(1);
    preferences.set({ capacity: 100 });
    settings.setLevel(page, "shop", 10);
    await answer([hiddenCall(1, 4)]);
    expect(rows()).toEqual(["n3", "n4", "hidden 1", "n5", "a 1"]);
    records.show("page");
    expect(rows()).toEqual(["n3", "n4", "hidden 1", "n5"]);
  });
});

test("a hidden panel, whose timers do not run, holds no more of a flood than its capacity", async () => {
  const { preferences, records, page, hear } = await startWithStores();
  preferences.set({ capacity: 100 });
  const redrawn = watchViews({ list: () => records.store });
  const entries = Array(5000).fill({ origin: 0 });
  const message = { type: "records", source: "s1", first: 1, origins: [{ name: "a" }], entries };
  hear({ type: "page", ...page.frame, text: JSON.stringify(message) });
  expect([records.staged, records.store.size, redrawn()]).toEqual([0, 100, []]);
});
