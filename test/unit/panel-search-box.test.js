// What the search box holds, remembers and offers.
import { expect, test } from "vitest";
import { startWithStores, watchViews } from "./panel-page.js";
import { fakeMonotonicClock } from "./panel-support.js";

async function start() {
  const panel = await startWithStores();
  const offered = () => [...panel.searchMemory.vocabulary().fields.keys()].sort();
  return { ...panel, offered, monotonic: fakeMonotonicClock() };
}

test("a term that is added to an empty box has no space before it", async () => {
  const { filters } = await start();
  filters.addTerm("user:7");
  expect(filters.query).toBe("user:7");
});

test("the history has the latest fifty searches", async () => {
  const { searchMemory } = await start();
  for (let n = 1; n <= 51; n++) searchMemory.remember(`n${n}`);
  expect([searchMemory.history[0], searchMemory.history.at(-1)]).toEqual(["n51", "n2"]);
});

test("in a stream of records, a new field is offered after two seconds", async () => {
  const { clock, log, offered, monotonic } = await start();
  await log({ extra: { cart: 1 } });
  offered();
  await log({ extra: { user: 1 } });
  monotonic.now += 1999;
  expect(offered()).toEqual(["cart"]);
  const redrawn = watchViews({ completions: offered });
  monotonic.now += 1;
  clock.tick();
  expect([redrawn(), offered()]).toEqual([["completions"], ["cart", "user"]]);
});

test("the fields of cleared records are not offered, even if others have come since", async () => {
  const { pageLog, log, offered } = await start();
  await log({ extra: { cart: 1 } });
  expect(offered()).toEqual(["cart"]);
  pageLog.clear();
  await log({ extra: { user: 1 } });
  expect(offered()).toEqual(["user"]);
});

test("the fields of cleared records are not offered while the list stays empty", async () => {
  const { pageLog, log, offered } = await start();
  await log({ extra: { cart: 1 } });
  expect(offered()).toEqual(["cart"]);
  pageLog.clear();
  expect(offered()).toEqual([]);
});
