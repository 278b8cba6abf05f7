// "What led to this": the hidden calls before a record, from the page or from an error's trail.
import { describe, expect, test, vi } from "vitest";
import { hiddenCall, startWithStores, watchViews } from "./panel-page.js";
import { fakeTimers, logFileOf, settle } from "./panel-support.js";

const ERROR = { message: "failed", level: 40, time: 200 };

/** The page's oldest kept call is from the time 100. */
async function start() {
  const panel = await startWithStores();
  await panel.sendTree([], { kept: { calls: 2, since: 100 } });
  return panel;
}

/** The page has logged an error, and has sent these calls ahead of it as its trail. */
async function startWithTrail(calls, error = ERROR) {
  const panel = await start();
  const origins = calls.map(({ scopes }) => ({ name: "shop", level: 10, scopes }));
  const entries = calls.map((call, origin) => ({ ...call, origin }));
  await panel.say({ type: "trail", source: "s1", before: 1, origins, entries });
  await panel.log(error);
  return { ...panel, error: panel.entryOf("failed") };
}

describe("the offer", () => {
  test("is for records from the oldest kept call on, until one turns out to have none", async () => {
    const { rewinder, log, answer, entryOf } = await start();
    await log({ message: "early", time: 99 }, { message: "late", time: 100 });
    const offers = () => ["early", "late"].map((text) => rewinder.hasLeadUp(entryOf(text)));
    expect(offers()).toEqual([false, true]);
    void rewinder.showLeadUp(entryOf("late"));
    await answer([]);
    expect(offers()).toEqual([false, false]);
  });

  test("is taken off an error's row soon after the page says that nothing came before", async () => {
    const { rewinder, page, log, sent, hear, entryOf } = await start();
    await log(ERROR);
    const error = entryOf("failed");
    const redrawn = watchViews({ row: () => rewinder.hasLeadUp(error) });
    fakeTimers();
    const { call } = sent.findLast(({ type }) => type === "call");
    const result = { type: "result", source: "s1", call, value: { entries: [] } };
    hear({ type: "page", ...page.frame, text: JSON.stringify(result) });
    await settle();
    vi.advanceTimersByTime(40);
    expect([redrawn(), rewinder.hasLeadUp(error)]).toEqual([["row"], false]);
  });
});

describe("an error's trail is shown", () => {
  test("when the page fails to answer", async () => {
    const { rewinder, notices, error, answer, rows } = await startWithTrail([hiddenCall(1, 0)]);
    void rewinder.showLeadUp(error);
    await answer([], { error: "busy" });
    expect([rows(), notices.current]).toEqual([["hidden 1", "failed"], undefined]);
  });

  test("after a short wait when the page is paused", async () => {
    const { rewinder, error, rows } = await startWithTrail([hiddenCall(1, 0)]);
    fakeTimers();
    void rewinder.showLeadUp(error);
    await vi.advanceTimersByTimeAsync(300);
    expect(rows()).toEqual(["hidden 1", "failed"]);
  });

  test("with its latest fifty calls, if there are more", async () => {
    const calls = Array.from({ length: 60 }, (_, n) => hiddenCall(60 - n, 0));
    const { rewinder, error, hear, rows } = await startWithTrail(calls);
    hear({ type: "gone", link: "l" });
    expect(rewinder.hasLeadUp(error)).toBe(true);
    await rewinder.showLeadUp(error);
    expect([rows().length, rows()[0]]).toEqual([51, "hidden 11"]);
  });

  test("without the calls of other runs, if its own run has some", async () => {
    const inRun = (id) => ({ scopes: [{ name: "pay", id }] });
    const { rewinder, filters, error, hear, messages } = await startWithTrail(
      [hiddenCall(2, 0, inRun("other")), hiddenCall(1, 0, inRun("own"))],
      { ...ERROR, ...inRun("own") },
    );
    hear({ type: "gone", link: "l" });
    await rewinder.showLeadUp(error);
    expect([messages(), filters.run.id]).toEqual([["hidden 1", "failed"], "own"]);
  });
});

test("with no trail to show, a slow page is waited for", async () => {
  const { rewinder, log, answer, entryOf, rows } = await start();
  await log("one");
  fakeTimers();
  void rewinder.showLeadUp(entryOf("one"));
  await vi.advanceTimersByTimeAsync(1000);
  await answer([hiddenCall(1, 0)]);
  expect(rows()).toEqual(["hidden 1", "one"]);
});

test("a rewound record has a lead-up of its own, which pins no other record across a reload", async () => {
  const { rewinder, page, log, answer, reload, entryOf, rows } = await start();
  await log("one");
  void rewinder.showHidden(page, "shop");
  await answer([hiddenCall(2, 1)]);
  void rewinder.showLeadUp(entryOf("hidden 2"));
  expect(await answer([hiddenCall(1, 1)])).toEqual({ beforeCall: 2, limit: 50 });
  await reload();
  expect(rows()).toEqual(["hidden 1", "hidden 2", expect.stringMatching(/^Navigated/)]);
});

test("a record of an opened file is said to have no hidden calls", async () => {
  const { rewinder, fileOpener, notices, entryOf } = await start();
  await fileOpener.open([logFileOf("a", 1)]);
  await rewinder.showLeadUp(entryOf("a 1"));
  expect(notices.current).toEqual({
    text: expect.stringContaining("opened file"),
    isProblem: false,
  });
});
