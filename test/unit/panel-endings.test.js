import fc from "fast-check";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { startPanel } from "./panel-support.js";

const hello = { type: "hello", source: "s1", version: 1, key: "top", enabled: true };
const tree = { type: "tree", source: "s1", whole: true, loggers: [] };
const bye = (last) => ({ type: "bye", source: "s1", last });
const record = (number) => ({
  ...{ type: "records", source: "s1", first: number, oldest: 1 },
  origins: [{ name: "a", level: 20 }],
  entries: [{ origin: 0, time: 1, message: `n${number}` }],
});
const farewell = (last, more) => ({
  type: "farewell",
  source: "s1",
  last,
  time: Date.now(),
  ...more,
});

let elapsed = 0;
beforeEach(() => {
  vi.spyOn(Event.prototype, "timeStamp", "get").mockImplementation(() => elapsed);
});
afterEach(() => vi.restoreAllMocks());

/** A panel attached to a page that has delivered one record. */
async function attached() {
  const panel = startPanel();
  for (const message of [hello, tree, record(1)]) await panel.say(message);
  const wait = (ms = 60_000) => {
    elapsed += ms;
    panel.stores.pacer.tick();
    panel.stores.pacer.refreshNow();
  };
  return { ...panel, wait };
}

describe("a page that goes away", () => {
  test("is accounted for exactly, wherever its farewells and the panel's deadlines fall", async () => {
    // What the port would carry, of which a dying page delivers only the beginning.
    const lastWords = [hello, record(2), record(3), bye(3)];
    const place = fc.nat(lastWords.length);
    await fc.assert(
      fc.asyncProperty(
        fc.record({
          delivered: place,
          farewells: fc.array(place, { minLength: 1, maxLength: 2 }),
          waits: fc.array(place, { maxLength: 2 }),
          isWaitFirst: fc.boolean(),
          isGoneHeard: fc.boolean(),
        }),
        async ({ delivered, farewells, waits, isWaitFirst, isGoneHeard }) => {
          const { stores, say, hear, wait, messages } = await attached();
          hear({ type: "interrupted" });
          for (let at = 0; at <= lastWords.length; at++) {
            if (isWaitFirst && waits.includes(at)) wait();
            if (farewells.includes(at)) hear(farewell(3));
            if (!isWaitFirst && waits.includes(at)) wait();
            if (at < delivered) await say(lastWords[at]);
          }
          if (isGoneHeard) hear({ type: "gone", link: "l" });
          wait();
          const shown = messages().filter((text) => /^n\d/.test(text));
          expect([shown.length + stores.records.store.lost, stores.pages.all]).toEqual([3, []]);
          expect(messages().join()).not.toContain("without notice");
          stores.pacer.stop();
        },
      ),
      { numRuns: 300 },
    );
  });

  test.each([
    ["at once", 0],
    ["slowly", 60_000],
  ])("and answers %s on its return outlives its old farewell", async (_, delay) => {
    const { stores, say, hear, wait, sent, messages } = await attached();
    await say(hello);
    hear(farewell(1));
    expect(sent.at(-1).type).toBe("discover");
    await say(hello);
    wait(delay);
    await say(tree);
    if (sent.at(-1).type === "discover") await say(hello);
    wait();
    expect([stores.pages.all.length, messages()]).toEqual([1, ["n1"]]);
    hear({ type: "gone", link: "l" });
    wait();
    expect(messages().at(-1)).toContain("without notice");
  });

  test("unseen is counted, unless it went before the panel opened", async () => {
    const { stores, hear, wait } = await attached();
    hear(farewell(20, { source: "earlier", time: Date.now() - 60_000 }));
    hear(farewell(5, { source: "unseen" }));
    wait();
    expect([stores.records.store.lost, stores.pages.all.length]).toEqual([5, 1]);
  });

  test("adds nothing once its records have been cleared", async () => {
    const { stores, hear, wait, messages } = await attached();
    hear({ type: "gone", link: "l" });
    stores.pageLog.clear();
    hear(farewell(3));
    wait();
    expect(messages()).toEqual([]);
  });
});

test("a library left deaf by document.open() is reported, and its records are shown or counted", async () => {
  const { say, hear, wait, messages } = await attached();
  hear({ type: "rewritten", link: "l" });
  wait();
  await say(record(4));
  expect(messages()).toEqual([
    "n1",
    expect.stringContaining("upgrade its library"),
    expect.stringMatching(/^2 records lost: .*rewritten/),
    "n4",
  ]);
});

test("a clock set back an hour delays no deadline and lengthens no override", async () => {
  const { stores, hear, wait, messages } = await attached();
  const [page] = stores.pages.all;
  stores.settings.addOverride(page, { logger: "a", level: 10, until: Date.now() + 30_000 });
  hear({ type: "gone", link: "l" });
  vi.spyOn(Date, "now").mockReturnValue(Date.now() - 3_600_000);
  wait(10_000);
  expect(messages().at(-1)).toContain("without notice");
  expect(stores.settings.rulesOf(page)[0].until - Date.now()).toBeLessThanOrEqual(20_000);
  wait(20_000);
  expect(stores.settings.rulesOf(page)).toEqual([]);
});

test("dropped farewells are counted once, however often and in whatever order their tally comes", async () => {
  const { hear, wait, messages } = await attached();
  const tally = (dropped, more) =>
    hear({ type: "farewells-dropped", tally: "t", dropped, time: Date.now(), ...more });
  for (const dropped of [3, 3, 4, 2]) tally(dropped);
  tally(9, { tally: "before the panel", time: Date.now() - 60_000 });
  wait();
  expect(messages().slice(1)).toEqual([
    expect.stringContaining("of 3 sources was dropped"),
    expect.stringContaining("of 1 source was dropped"),
  ]);
});

test("a document that closed before it learnt of the panel is named", async () => {
  const { hear, wait, messages } = await attached();
  hear({ type: "missed", frame: { link: "f", origin: "https://pay.example.com", isTop: false } });
  wait();
  expect(messages().at(-1)).toMatch(
    /^A frame of https:\/\/pay.example.com closed .* may be missing/,
  );
});
