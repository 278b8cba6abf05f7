import { readdirSync, readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { describeRemaining } from "../../extension/panel/model/describe.js";
import { HELLO, startWithPage, watchViews } from "./panel-page.js";

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function startWatched() {
  const panel = await startWithPage();
  const { stores, page } = panel;
  await panel.log({ message: "first", extra: { badge: "A-17" } });
  stores.selection.select(1);
  const redrawn = watchViews({
    list: () => stores.listing.view,
    status: () => stores.records.store.size,
    badges: () => stores.records.tallies,
    details: () => stores.selection.entry,
    frame: () => stores.records.isEmpty,
    pages: () => [stores.pages.all, stores.pages.status, stores.pages.levels],
    isLive: () => page.isLive,
    tree: () => page.tree,
    problems: () => page.problems,
    reach: () => page.kept,
    runs: () => page.runs.all,
    rules: () => stores.settings.rulesOf(page).map((rule) => describeRemaining(rule, stores.clock)),
    tab: () => stores.layout.tab,
  });
  const tick = () => {
    stores.pacer.tick();
    stores.pacer.refreshNow();
    return redrawn();
  };
  return { ...panel, redrawn, tick };
}

test("an idle panel redraws nothing, even if the page repeats itself", async () => {
  const { say, sendTree, tick } = await startWatched();
  expect(tick()).toEqual([]);
  await say(HELLO);
  await sendTree([], { globals: { services: ["rewind"] } });
  expect(tick()).toEqual([]);
});

test("the clock redraws a rule only while it counts down", async () => {
  const { stores, page, redrawn, tick } = await startWatched();
  stores.settings.addOverride(page, { logger: "shop", disabled: true });
  expect([redrawn(), tick()]).toEqual([["rules"], []]);
  stores.settings.addOverride(page, { logger: "shop", disabled: true, until: Date.now() + 60_000 });
  expect([redrawn(), tick()]).toEqual([["rules"], ["rules"]]);
  stores.settings.cancel(({ until }) => until);
  expect([redrawn(), tick()]).toEqual([["rules"], []]);
});

test.each([
  ["a record", ({ log }) => log("more"), ["list", "status"]],
  ["a warning", ({ log }) => log({ level: 30 }), ["list", "status", "badges"]],
  [
    "a record in a scope",
    ({ log }) => log({ scopes: [{ name: "pay", id: "r" }] }),
    ["list", "status", "runs"],
  ],
  ["a new count", ({ sendTree }) => sendTree([{ name: "shop", emitted: 9 }]), ["tree"]],
  ["a new logger", ({ sendTree }) => sendTree([{ name: "search" }]), ["tree", "problems"]],
  ["a kept call", ({ sendTree }) => sendTree([], { kept: { calls: 1 } }), ["reach"]],
  ["a search", ({ stores }) => stores.filters.set({ query: "x" }), ["list"]],
  ["another tab", ({ stores }) => stores.layout.set({ tab: "Why" }), ["tab"]],
  ["another theme", ({ stores }) => stores.layout.set({ theme: "dark" }), []],
  ["a wider pane", ({ stores }) => stores.preferences.set({ sizes: { "tree-width": 40 } }), []],
  [
    "the page's end",
    ({ say }) => say({ type: "bye", source: "s1", last: 1 }),
    ["pages", "isLive", "tree", "problems"],
  ],
])("%s redraws only the views of what it changes", async (_, act, expected) => {
  const panel = await startWatched();
  await act(panel);
  expect(panel.redrawn()).toEqual(expected);
});

test("a record that the search leaves out does not redraw the list", async () => {
  const { stores, log, redrawn } = await startWatched();
  stores.filters.set({ query: "first" });
  redrawn();
  await log("other");
  expect(redrawn()).toEqual(["status"]);
});

test("a new key redacts the selected record and the counts at once", async () => {
  const { stores, redrawn } = await startWatched();
  stores.settings.setKeys(["badge"]);
  expect(redrawn()).toEqual(expect.arrayContaining(["list", "badges"]));
  expect(stores.selection.entry.extra).toEqual({ badge: "[redacted]" });
  expect([...stores.records.tallies.redactions.values()]).toMatchObject([{ count: 1 }]);
});

test("a problem that comes with time is drawn, and so is a marker that is put right", async () => {
  const { stores, say, hear, sendTree, page, tick, rows } = await startWatched();
  const layers = [
    { source: "override", logger: "shop", level: 10, active: true, started: Date.now() },
  ];
  await sendTree([], { globals: { layers } });
  tick();
  const before = page.problems.length;
  const elapsed = vi.spyOn(Event.prototype, "timeStamp", "get").mockReturnValue(1e9);
  vi.spyOn(Date, "now").mockReturnValue(Date.now() + 86_400_000);
  expect([tick(), page.problems.length]).toEqual([["problems"], before + 1]);

  hear({ type: "interrupted" });
  elapsed.mockReturnValue(2e9);
  tick();
  expect(rows().at(-1)).toContain("without notice");
  const redrawn = watchViews({ list: () => stores.listing.view });
  await say(HELLO);
  expect([redrawn(), rows().at(-1)]).toEqual([["list"], "page was slow to answer"]);
});

test.each([
  ["A few records", 3, 40],
  ["The records of a flood", 300, 250],
])("%s are drawn together, by the panel's own timer", async (_, count, delay) => {
  const { stores, hear, page, redrawn } = await startWatched();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const entries = Array.from({ length: count }, (_, n) => ({ origin: 0, message: `n${n}` }));
  const message = { type: "records", source: "s1", first: 2, origins: [{ name: "a" }], entries };
  hear({ type: "page", ...page.frame, text: JSON.stringify(message) });
  vi.advanceTimersByTime(delay - 1);
  expect(redrawn()).toEqual([]);
  vi.advanceTimersByTime(1);
  expect([redrawn(), stores.listing.view.records]).toEqual([["list", "status"], count + 1]);
});

test("the clock keeps ticking until the panel is stopped", async () => {
  const { stores, hear } = await startWatched();
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
  const redrawn = watchViews({ countdown: () => stores.clock.now });
  stores.settings.setKeys([]);
  for (let ticks = 0; ticks < 3; ticks++) {
    vi.advanceTimersByTime(500);
    expect(redrawn()).toEqual(["countdown"]);
  }
  stores.pacer.stop();
  hear({ type: "interrupted" });
  expect(vi.getTimerCount()).toBe(0);
});

test("only the panel's redaction declares an entry fit to be shown", () => {
  const root = new URL("../../extension/", import.meta.url);
  const casts = readdirSync(root, { recursive: true })
    .filter((path) => /\.tsx?$/.test(path))
    .filter((path) => /\bas ShownEntry\b/.test(readFileSync(new URL(path, root), "utf8")));
  expect(casts).toEqual([expect.stringMatching(/panel-redaction\.ts$/)]);
});
