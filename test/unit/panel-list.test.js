import { describe, expect, test, vi } from "vitest";
import {
  goToError,
  selectedRows,
  showInContext,
} from "../../extension/panel/stores/list-actions.js";
import { HELLO, startWithPage } from "./panel-page.js";

const loggerNamed = (name) => ({ sourceKey: "top", name });

async function startWithRecords(options) {
  const panel = await startWithPage(options);
  await panel.log(
    "one",
    { message: "two", name: "shop.cart", level: 40 },
    { message: "three", name: "vendor" },
    { message: "four", level: 50 },
  );
  return { ...panel, ...panel.stores };
}

describe("filters", () => {
  test.each([
    [{ logger: loggerNamed("shop") }, ["one", "two", "four"]],
    [{ query: "three" }, ["three"]],
    [{ range: [2, 4] }, ["two", "three"]],
    [{ tones: ["error"] }, ["two", "four"]],
    [{ run: { id: "none" } }, []],
  ])("%j narrows the list and a filtered export, until it is cleared", async (filter, expected) => {
    const { filters, listing, rows, messages } = await startWithRecords();
    filters.set(filter);
    const exported = [...listing.entries(true)].map(({ message }) => message);
    expect([rows(), exported, messages().length, filters.isActive]).toEqual([
      expected,
      expected,
      4,
      true,
    ]);
    filters.replace();
    expect([rows().length, filters.isActive]).toEqual([4, false]);
  });

  test("a term is added to the search, and a bad search lists everything and says why", async () => {
    const { filters, listing, rows } = await startWithRecords();
    filters.set({ query: " " });
    expect(filters.isActive).toBe(false);
    filters.addTerm("a");
    filters.set({ query: `${filters.query} ` });
    filters.addTerm("level>=loud");
    expect([filters.query, rows().length]).toEqual(["a level>=loud", 4]);
    expect(listing.queryError).toContain("Unknown level");
  });

  test("a level that the page added can be searched for", async () => {
    const { filters, pages, sendTree, rows } = await startWithRecords();
    await sendTree([], {
      globals: {
        levels: [
          { name: "INFO", value: 20 },
          { name: "AUDIT", value: 45 },
        ],
      },
    });
    filters.set({ query: "level>=audit" });
    expect([rows(), pages.levels.filter(({ name }) => name === "INFO").length]).toEqual([
      ["four"],
      1,
    ]);
  });

  test("showing a record in context keeps the filter, until another is chosen", async () => {
    const { stores, filters, selection, listing, rows } = await startWithRecords();
    const show = async () => showInContext(stores, listing.view.row(0).entry);
    filters.set({ query: "three" });
    await show();
    expect([rows().length, selection.entry.message]).toEqual([4, "three"]);
    expect(stores.loggerFocus.subject.node.name).toBe("vendor");
    filters.set({ query: "" });
    filters.restore();
    expect([rows(), filters.setAside]).toEqual([["three"], undefined]);
    await show();
    filters.set({ query: "", tones: ["error"] });
    expect(filters.setAside).toBeUndefined();
  });
});

describe("the selection", () => {
  test("is one row or a range, in either direction", async () => {
    const { selection, listing, filters } = await startWithRecords();
    const range = () => selectedRows(listing, selection);
    expect(range()).toBeUndefined();
    selection.select(3);
    expect(range()).toEqual([2, 2]);
    selection.extendTo(4);
    expect(range()).toEqual([2, 3]);
    selection.extendTo(1);
    expect(range()).toEqual([0, 2]);
    selection.select(4, 1);
    filters.set({ tones: ["error"] });
    expect(range()).toEqual([0, 1]);
  });

  test("goes from error to error, and says when there is none", async () => {
    const { stores, selection, notices, layout, filters } = await startWithRecords();
    const go = (step) => {
      notices.dismiss();
      goToError(stores, step);
      return notices.current?.text ?? selection.entry.message;
    };
    layout.set({ tab: "Why" });
    expect([go(1), go(1), go(1), go(-1), go(-1), layout.tab]).toEqual([
      "two",
      "four",
      "No later error is listed.",
      "two",
      "No earlier error is listed.",
      "Records",
    ]);
    selection.select(undefined);
    expect(go(-1)).toBe("four");
    filters.set({ tones: ["error"] });
    expect([go(-1), go(-1)]).toEqual(["two", "No earlier error is listed."]);
    filters.set({ tones: ["info"] });
    expect([go(1), notices.current.isProblem]).toEqual(["No error is listed.", false]);
  });

  test("the latest choice, of a record or a logger, is what Why is about", async () => {
    const { selection, filters, loggerFocus, page } = await startWithRecords();
    const subject = () => loggerFocus.subject.node.name;
    expect(subject()).toBe("root");
    filters.set({ logger: loggerNamed("shop") });
    selection.select(2);
    filters.set({ query: "t" });
    expect([subject(), loggerFocus.inTree.name]).toEqual(["shop.cart", "shop"]);
    selection.select(undefined);
    expect(subject()).toBe("shop");
    selection.select(2);
    loggerFocus.reveal(page, "vendor");
    expect([subject(), loggerFocus.inTree.name]).toEqual(["vendor", "vendor"]);
    filters.set({ logger: loggerNamed("shop") });
    expect(subject()).toBe("shop");
  });

  test("a logger is looked for in its own frame, and revealing it opens its branches", async () => {
    const { say, loggerFocus, page } = await startWithRecords();
    await say({ ...HELLO, source: "s2", key: "frame" }, { link: "f", isTop: false });
    expect(loggerFocus.locate({ sourceKey: "frame", name: "root" }).source.id).toBe("s2");
    for (const name of ["root", "shop", "vendor", "other", "other"])
      loggerFocus.toggleBranch(page, name);
    loggerFocus.reveal(page, "shop.cart");
    expect([...loggerFocus.collapsed]).toEqual(["top\nvendor"]);
  });
});

describe("the list", () => {
  test("holds new records back while it is paused, across a search and a clear", async () => {
    const { listing, filters, pageLog, log, rows } = await startWithRecords();
    listing.pause();
    await log("five");
    filters.set({ query: "f" });
    expect(rows()).toEqual(["four"]);
    pageLog.clear();
    await log("fifty");
    expect([rows(), listing.pausedAt]).toEqual([[], 6]);
    listing.resume();
    expect(rows()).toEqual(["fifty"]);
  });

  test("a clear drops what referred to the records, and keeps the search", async () => {
    const { stores, filters, selection, pageLog, records, log, rows, page } =
      await startWithRecords();
    selection.select(2);
    for (const id of [1, 2, 1]) selection.toggleExpanded(id);
    selection.showRun({ source: page });
    expect([[...selection.expanded], selection.shownRun.source]).toEqual([[2], page]);
    filters.set({ query: "five", range: [1, 2], run: { id: "r" } });
    pageLog.clear();
    await log("five", "six");
    expect([rows(), records.tallies.badgesOf(page, "shop", true)]).toEqual([["five"], undefined]);
    expect([
      selection.entryId,
      selection.expanded.size,
      selection.shownRun,
      stores.loggerFocus.asked,
    ]).toEqual([undefined, 0, undefined, undefined]);
  });

  test("follows the preferences for repeats and capacity at once", async () => {
    const { preferences, records, log, rows } = await startWithRecords();
    await log("again", "again");
    expect(rows()).toHaveLength(5);
    preferences.set({ collapseRepeats: false });
    expect(rows()).toHaveLength(6);
    preferences.set({ capacity: 3 });
    expect([rows(), records.store.evicted]).toEqual([["four", "again", "again"], 3]);
  });

  test("a search that takes many slices shows the newest first, and finishes by itself", async () => {
    const { filters, listing, log, rows } = await startWithRecords();
    await log(...Array.from({ length: 50 }, (_, n) => `long ${n} ${"x".repeat(10_000)}`));
    let elapsed = 0;
    const clock = vi
      .spyOn(Event.prototype, "timeStamp", "get")
      .mockImplementation(() => (elapsed += 10));
    filters.set({ query: "long OR one" });
    expect([listing.view.isSearching, rows().at(-1).slice(0, 7)]).toEqual([true, "long 49"]);
    await expect.poll(() => rows().length, { timeout: 30_000 }).toBe(51);
    clock.mockRestore();
  });

  test.each([
    [false, []],
    [true, ["one", "two", "three", "four", "Navigated to https://shop.example.com"]],
  ])("with Preserve %s, a reload leaves %j", async (preserve, expected) => {
    const { preferences, say, rows } = await startWithRecords();
    preferences.set({ preserve });
    await say({ ...HELLO, source: "s2" }, { link: "next" });
    expect(rows()).toEqual(expected);
  });
});

describe("Rewind", () => {
  const hidden = (kept, after, more) => ({ message: `hidden ${kept}`, kept, after, ...more });

  test("a lower level brings calls in where they happened, and the user's places move along", async () => {
    const { settings, selection, listing, page, log, answer, rows } = await startWithRecords();
    selection.select(3, 2);
    selection.toggleExpanded(4);
    listing.pause();
    await log("five");
    settings.setLevel(page, "shop", 10);
    expect(await answer([hidden(2, 1), hidden(1, 0)])).toEqual({
      logger: "shop",
      subtree: true,
      enabled: true,
      since: 0,
    });
    expect(rows()).toEqual(["hidden 1", "one", "hidden 2", "two", "three", "four"]);
    expect([selection.entry.message, selection.anchorId, [...selection.expanded]]).toEqual([
      "three",
      4,
      [6],
    ]);
  });

  test("calls from before a clear are not asked for, and none is listed twice", async () => {
    const { settings, pageLog, page, answer, rows } = await startWithRecords();
    pageLog.clear();
    for (const level of [10, 5]) {
      settings.setLevel(page, "shop", level);
      expect((await answer([hidden(1, 4)])).since).toBeGreaterThan(0);
    }
    expect(rows()).toEqual(["hidden 1"]);
  });

  test("a logger's hidden calls are listed under that logger, with word of any that are gone", async () => {
    const { rewinder, listing, layout, filters, notices, page, answer, rows } =
      await startWithRecords();
    listing.pause();
    layout.set({ tab: "Why" });
    filters.set({ query: "nothing" });
    void rewinder.showHidden(page, "shop");
    expect(await answer([hidden(1, 4)])).toEqual({ logger: "shop" });
    expect([rows(), layout.tab, listing.pausedAt]).toEqual([
      ["one", "two", "four", "hidden 1"],
      "Records",
      undefined,
    ]);
    expect(notices.current.text).toMatch(/^1 of 2 hidden calls could be shown/);
    notices.dismiss();
    void rewinder.showHidden(page, "shop");
    await answer([hidden(2, 4), hidden(1, 4)]);
    expect(notices.current).toBeUndefined();
  });

  test("what led to a record is its own run's calls, and they outlast a reload with it", async () => {
    const { rewinder, records, filters, say, log, answer, rows } = await startWithRecords();
    const scopes = [{ name: "pay", id: "r1" }];
    await log({ message: "failed", scopes });
    void rewinder.showLeadUp(records.store.at(5));
    expect(await answer([hidden(1, 4, { scopes })])).toEqual({
      beforeEntry: 5,
      scopes,
      limit: 200,
    });
    expect(filters.run).toMatchObject({ id: "r1", leadsTo: { message: "failed" } });
    await say({ ...HELLO, source: "s2" }, { link: "next" });
    expect(rows()).toEqual(["hidden 1", "failed", expect.stringMatching(/^Navigated/)]);
  });

  test("outside a run, the record is shown among the calls before it, if any is kept", async () => {
    const { rewinder, records, selection, notices, answer } = await startWithRecords();
    void rewinder.showLeadUp(records.store.at(2));
    await answer([]);
    expect(notices.current.text).toContain("No hidden call from before");
    void rewinder.showLeadUp(records.store.at(2));
    expect(await answer([hidden(1, 1)])).toEqual({ beforeEntry: 2, limit: 50 });
    expect(selection.entry.message).toBe("two");
  });

  test.each([
    ["Upgrade it to rewind", true, { services: [] }, () => {}],
    ["Rewind is off", false, {}, ({ preferences }) => preferences.set({ rewind: false })],
    ["Its page has gone", false, {}, ({ hear }) => hear({ type: "gone", link: "l" })],
  ])("says %j instead of asking the page", async (text, isProblem, options, prepare) => {
    const panel = await startWithRecords(options);
    prepare(panel);
    panel.settings.setLevel(panel.page, "shop", 10);
    await panel.rewinder.showHidden(panel.page, "shop");
    expect(panel.notices.current).toEqual({ text: expect.stringContaining(text), isProblem });
    expect(panel.sent.filter(({ type }) => type === "call")).toEqual([]);
  });
});

describe("opened files", () => {
  const fileOf = (name, ...times) =>
    new File(
      times.map(
        (time) => `{"level":30,"time":${1.7e12 + time},"msg":"${name} ${time}","badge":"A-17"}\n`,
      ),
      name,
    );

  test("a file is shown alone and unfiltered, while the page's records go on arriving", async () => {
    const { fileOpener, records, filters, selection, layout, listing, notices, log, rows } =
      await startWithRecords();
    filters.set({ query: "two" });
    selection.select(2);
    listing.pause();
    layout.set({ tab: "Why" });
    await fileOpener.open([fileOf("a", 1, 2)]);
    await log("five");
    expect([rows(), selection.entry, layout.tab, fileOpener.loading]).toEqual([
      ["a 1", "a 2"],
      undefined,
      "Records",
      undefined,
    ]);
    expect(records.sources.map(({ key }) => key)).toEqual(["a"]);
    expect(notices.current).toEqual({ text: expect.stringMatching(/^Loaded 2/), isProblem: false });
    filters.set({ logger: { sourceKey: "a", name: "root" }, range: [0, 1] });
    records.show("page");
    expect(rows()).toHaveLength(5);
  });

  test("merged records are in order of time, follow the page, and keep the files' through a clear", async () => {
    const { fileOpener, records, pageLog, log, rows } = await startWithRecords();
    await fileOpener.open([fileOf("a", 1, 3)]);
    records.show("merged");
    await fileOpener.open([fileOf("a", 2)]);
    await log("five");
    expect(rows().slice(3)).toEqual(["four", "a 1", "a 2", "a 3", "five"]);
    expect(records.sources.map(({ key }) => key)).toEqual(["top", "a", "a (2)"]);
    pageLog.clear();
    records.closeFile(records.files[0]);
    expect(rows()).toEqual(["a 2"]);
    records.closeFile(records.files[0]);
    expect(records.shown).toBe("page");
  });

  test("Clear closes the shown file, and a reload leaves it and its selection alone", async () => {
    const { fileOpener, records, selection, pageLog, say, rows } = await startWithRecords();
    await fileOpener.open([fileOf("a", 1), fileOf("b", 1)]);
    selection.select(1);
    await say({ ...HELLO, source: "s2" }, { link: "next" });
    expect([rows(), selection.entry.message]).toEqual([["b 1"], "b 1"]);
    pageLog.clear();
    expect([records.shown, records.files.map(({ name }) => name)]).toEqual(["page", ["a"]]);
  });

  test("a page's file that is read again replaces the earlier reading", async () => {
    const { fileOpener, records, rows } = await startWithRecords();
    for (const time of [1, 2])
      await fileOpener.open([
        { name: "app", size: 1, identity: "x", fetch: async () => fileOf("app", time) },
      ]);
    expect([records.files.map(({ name }) => name), rows()]).toEqual([["app"], ["app 2"]]);
  });

  test("a key that is added later is redacted in a file, merged or not", async () => {
    const { fileOpener, records, settings, listing } = await startWithRecords();
    await fileOpener.open([fileOf("a", 1)]);
    const [file] = records.files;
    records.show("merged");
    settings.setKeys(["badge"]);
    for (const shown of ["merged", file]) {
      records.show(shown);
      expect([...listing.entries(false)].at(-1).extra).toEqual({ badge: "[redacted]" });
    }
  });

  test("a file that cannot be read, or is cancelled, is named and changes nothing", async () => {
    const { fileOpener, notices, rows } = await startWithRecords();
    await fileOpener.open([new File([], "empty")]);
    expect(notices.current).toEqual({
      text: "Could not open empty: there is no record in it.",
      isProblem: true,
    });
    const fetch = async (signal) => {
      expect(fileOpener.loading).toEqual({ name: "big" });
      fileOpener.cancel();
      signal.throwIfAborted();
    };
    await fileOpener.open([{ name: "big", size: 1, fetch }, fileOf("next", 1)]);
    expect([notices.current, rows().length]).toEqual([
      { text: "Cancelled opening big.", isProblem: false },
      4,
    ]);
  });
});
