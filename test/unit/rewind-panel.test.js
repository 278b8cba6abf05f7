// Trails in the panel, and what it offers where hidden calls were or were not kept.
import { describe, expect, test, vi } from "vitest";
import { Trails } from "../../extension/panel/model/rewind/trails.js";
import { HELLO, startWithPage } from "./panel-page.js";

const KEPT = { calls: 2, since: 1, began: 1 };
const ERROR = { message: "failed", level: 40 };
const hidden = (kept, after, more) => ({
  message: `hidden ${kept}`,
  level: 10,
  kept,
  after,
  ...more,
});

async function start({ shop, kept = KEPT, ...options } = {}) {
  const reloadPage = vi.fn();
  const panel = await startWithPage({ port: { reloadPage }, ...options });
  await panel.sendTree(
    [
      { name: "root", level: 30 },
      { name: "shop", hidden: 2, ...shop },
    ],
    { kept },
  );
  return {
    ...panel,
    ...panel.stores,
    reloadPage,
    requests: () => panel.sent.filter(({ type }) => type === "call").map(({ request }) => request),
    entry: (wanted) =>
      [...panel.stores.listing.entries(false)].find(({ message }) => message === wanted),
    reload: () => panel.say({ ...HELLO, source: "s2" }, { link: "next" }),
  };
}

describe("an error's trail", () => {
  test("is fetched on arrival, stays out of the list, and can be had after a reload", async () => {
    const { preferences, rewinder, log, answer, rows, reload, entry } = await start();
    preferences.set({ preserve: true });
    await log("fine", ERROR);
    expect(await answer([hidden(2, 1), hidden(1, 0)])).toEqual({ beforeEntry: 2, limit: 50 });
    expect(rows()).toEqual(["fine", "failed"]);
    await reload();
    expect(rewinder.hasLeadUp(entry("failed"))).toBe(true);
    await rewinder.showLeadUp(entry("failed"));
    expect(rows().slice(0, 4)).toEqual(["hidden 1", "fine", "hidden 2", "failed"]);
  });

  test("makes up for what the page has lost, and the page's own version of a call wins", async () => {
    const { rewinder, log, answer, rows, entry } = await start();
    await log(ERROR);
    await answer([hidden(2, 0), hidden(1, 0)]);
    void rewinder.showLeadUp(entry("failed"));
    await answer([hidden(2, 0, { message: "[redacted:known]" })]);
    expect(rows()).toEqual(["hidden 1", "[redacted:known]", "failed"]);
  });

  test("that the page sent is not fetched again, and is shown while the page does not answer", async () => {
    const { rewinder, say, log, rows, entry, requests } = await start();
    const entries = [{ ...hidden(1, 0), origin: 0 }];
    await say({ type: "trail", source: "s1", before: 1, origins: [{ name: "shop" }], entries });
    await log(ERROR);
    expect(requests()).toEqual([]);
    await rewinder.showLeadUp(entry("failed"));
    expect(rows()).toEqual(["hidden 1", "failed"]);
  });

  test("is asked for by the number that the error had before the backlog moved it", async () => {
    const { say, requests } = await start();
    const entries = [{ message: "failed", origin: 0 }];
    await say({
      type: "records",
      source: "s1",
      first: 9,
      oldest: 9,
      numbers: [3],
      origins: [ERROR],
      entries,
    });
    expect(requests()).toMatchObject([{ beforeEntry: 3 }]);
  });

  test("is fetched for the first and the last errors of a flood, at a pace", async () => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const { log, requests } = await start();
    await log(...Array(5000).fill(ERROR));
    // On a busy machine, the first turn after the burst may have come already.
    expect([10, 11]).toContain(requests().length);
    vi.advanceTimersByTime(12_000);
    const asked = requests().map(({ beforeEntry }) => beforeEntry);
    expect([asked.length, asked[0], asked.at(-1)]).toEqual([30, 1, 5000]);
  });

  test("outlasts a flood of others if it came first, last or alone", () => {
    const trails = new Trails(() => {});
    const source = { id: "s" };
    const timeOf = (seq) => seq + (seq >= 300 ? 1e6 : 0) + (seq > 300 ? 1e6 : 0);
    const all = Array.from({ length: 1500 }, (_, at) => at + 1);
    for (const seq of all) trails.add(source, seq, [{ kept: seq, time: timeOf(seq), size: 10 }]);
    const held = all.filter((seq) => trails.of({ source, seq }));
    expect(held).toHaveLength(500);
    expect(held).toEqual(expect.arrayContaining([1, 300, 1500]));
  });
});

describe("the offer", () => {
  test("for a logger is its calls while some are kept, and is withdrawn when none comes", async () => {
    const { rewinder, notices, page, answer } = await start({ shop: { kept: 2 } });
    expect(rewinder.hasHidden(page, "shop")).toBe(true);
    void rewinder.showHidden(page, "shop");
    await answer([]);
    expect([rewinder.hasHidden(page, "shop"), notices.action.text]).toEqual([
      false,
      "Turn DEBUG on",
    ]);
  });

  test("for calls that were not kept is to turn DEBUG on, and then to reload", async () => {
    const panel = await start({ shop: { kept: 0 } });
    const { rewinder, rewindSteps, settings, page, sendTree, reloadPage } = panel;
    expect(rewinder.hasHidden(page, "shop")).toBe(false);
    rewindSteps.forLogger(page, "shop").run();
    expect(settings.levelOf(page, "shop").level).toBe(10);
    const layers = [{ source: "panel", logger: "shop", level: 10, active: true }];
    await sendTree([], { globals: { services: ["rewind"], layers }, kept: KEPT });
    rewindSteps.forLogger(page, "shop").run();
    expect(reloadPage).toHaveBeenCalledOnce();
  });

  test("is to ask why where no level would help, nor a reload", async () => {
    const { rewindSteps, pages, page, say, reload } = await start({
      shop: { kept: 0, disabled: true },
    });
    expect(rewindSteps.forLogger(page, "shop").text).toBe("Ask why");
    await reload();
    const loggers = [{ name: "shop", level: 10, hidden: 1, kept: 0 }];
    await say({ type: "tree", source: "s2", whole: true, loggers }, { link: "next" });
    expect(rewindSteps.forLogger(pages.all[0], "shop").text).toBe("Ask why");
  });

  test.each([
    ["Reload", { kept: { calls: 0, began: 99 } }],
    ["Turn Rewind on", { kept: null, storage: { preferences: { rewind: false } } }],
    ["Turn DEBUG on", { kept: null, services: [] }],
    [undefined, { kept: { calls: 0, began: 0 } }],
  ])("for an error with no trail is %s", async (text, options) => {
    const { rewinder, rewindSteps, page, log, entry } = await start(options);
    await log(ERROR);
    expect(rewinder.hasLeadUp(entry("failed"))).toBe(false);
    expect(rewindSteps.forMoment(page, entry("failed").time)?.text).toBe(text);
  });

  test("for a run is withdrawn once the page says that it has none", async () => {
    const { rewinder, page, answer } = await start();
    const run = { scopes: [{ name: "pay", id: "r1" }], start: 5, duration: 1, outcome: "ok" };
    expect(rewinder.hasHiddenOfRun(page, run)).toBe(true);
    void rewinder.lookIntoRun(page, run);
    await answer([]);
    expect(rewinder.hasHiddenOfRun(page, run)).toBe(false);
  });
});
