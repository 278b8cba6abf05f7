// When the panel offers the hidden calls of a logger or a run, and what comes of taking the offer.
import { describe, expect, test } from "vitest";
import { hiddenCall, startWithStores } from "./panel-page.js";

const scopes = [{ name: "pay", id: "r1" }];
const ENDED = { scopes, start: 90, duration: 20, outcome: "ok" };
const UNDER_WAY = { scopes, start: 1 };

/** The page's oldest kept call is from the time 100. */
async function start() {
  const panel = await startWithStores({ port: { reloadPage() {} } });
  await panel.sendTree([], { kept: { calls: 2, since: 100, began: 100 } });
  return panel;
}

test("nothing is offered, or asked of the page, once Rewind is off", async () => {
  const { rewinder, preferences, page, log, entryOf, requests } = await start();
  await log({ message: "late", time: 200 });
  const offers = () => [
    rewinder.hasHidden(page, "shop"),
    rewinder.hasHiddenOfRun(page, ENDED),
    rewinder.hasLeadUp(entryOf("late")),
  ];
  expect(offers()).toEqual([true, true, true]);
  preferences.set({ rewind: false });
  expect(offers()).toEqual([false, false, false]);
  void rewinder.lookIntoRun(page, ENDED);
  await log({ level: 40 });
  expect(requests()).toEqual([]);
});

describe("a logger's hidden calls", () => {
  test("leave the list as it is if none comes, and are not offered again", async () => {
    const { rewinder, filters, notices, page, answer } = await start();
    filters.set({ query: "cart" });
    void rewinder.showHidden(page, "shop");
    await answer([]);
    expect([filters.query, rewinder.hasHidden(page, "shop")]).toEqual(["cart", false]);
    expect(notices.current.text).toMatch(/^None of 2 hidden calls/);
  });

  test("are listed once, however often they are asked for", async () => {
    const { rewinder, page, answer, messages } = await start();
    for (const calls of [[hiddenCall(1, 0)], [hiddenCall(2, 0), hiddenCall(1, 0)]]) {
      void rewinder.showHidden(page, "shop");
      await answer(calls);
    }
    expect(messages()).toEqual(["hidden 1", "hidden 2"]);
  });

  test("are replaced by the page's reason if it fails to give them", async () => {
    const { rewinder, notices, page, answer } = await start();
    void rewinder.showHidden(page, "shop");
    await answer([], { error: "The page is out of memory." });
    expect(notices.current).toEqual({ text: "The page is out of memory.", isProblem: true });
  });
});

describe("a run's hidden calls", () => {
  test.each([
    [true, "ended after the oldest kept call", ENDED],
    [true, "ended within the rounding of that call's time", { ...ENDED, duration: 9.5 }],
    [false, "ended before it", { ...ENDED, duration: 5 }],
    [true, "is still under way", UNDER_WAY],
  ])("are offered (%s) if it %s", async (isOffered, _, run) => {
    const { rewinder, page } = await start();
    expect(rewinder.hasHiddenOfRun(page, run)).toBe(isOffered);
  });

  test.each([
    [true, "has one", [hiddenCall(1, 0)], {}],
    [false, "has none", [], {}],
    [true, "fails to say", [], { error: "busy" }],
  ])("stay on offer (%s) if the page %s, and are not listed yet", async (stays, _, calls, more) => {
    const { rewinder, page, answer, rows } = await start();
    const looking = rewinder.lookIntoRun(page, ENDED);
    expect(await answer(calls, more)).toEqual({ scopes, limit: 1 });
    await looking;
    expect([rewinder.hasHiddenOfRun(page, ENDED), rows()]).toEqual([stays, []]);
  });

  test("are not looked for while the run could still make some", async () => {
    const { rewinder, page, requests } = await start();
    void rewinder.lookIntoRun(page, UNDER_WAY);
    expect(requests()).toEqual([]);
  });

  test("are listed on request, with no notice", async () => {
    const { rewinder, notices, page, answer, rows } = await start();
    void rewinder.showHiddenOfRun(page, ENDED);
    expect(await answer([hiddenCall(1, 0, { scopes })])).toEqual({ scopes });
    expect([rows(), notices.current]).toEqual([["hidden 1"], undefined]);
  });

  test.each([
    ["has ended", ENDED, false],
    ["is under way", UNDER_WAY, true],
  ])("are said to be missing when a run that %s has none", async (_, run, staysOnOffer) => {
    const { rewinder, notices, page, answer } = await start();
    void rewinder.showHiddenOfRun(page, run);
    await answer([]);
    expect(notices.current.text).toContain("No hidden call of this run");
    expect(notices.action.text).toBe("Reload");
    expect(rewinder.hasHiddenOfRun(page, run)).toBe(staysOnOffer);
  });
});
