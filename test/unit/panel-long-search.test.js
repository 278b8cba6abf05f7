// When the results of a search that takes many slices are drawn.
import { effect } from "@preact/signals";
import { expect, onTestFinished, test, vi } from "vitest";
import { nextTask } from "../../extension/panel/model/next-task.js";
import { startWithStores } from "./panel-page.js";
import { fakeMonotonicClock, fakeTimers } from "./panel-support.js";

/** Searches for "hit", newest first and one record a slice. `drawn` has the rows of each drawing. */
async function searchAmong(...words) {
  const { listing, filters, pacer, log } = await startWithStores();
  await log(...words.map((word, n) => `${word} ${n} ${"x".repeat(10_000)}`));
  fakeTimers();
  fakeMonotonicClock().step = 10;
  // The pacer also waits on real timers, which would draw at moments of their own.
  vi.spyOn(pacer, "refreshNow").mockImplementation(() => {});
  filters.set({ query: "hit" });
  const drawn = [];
  onTestFinished(effect(() => void drawn.push(listing.view.length)));
  return { listing, drawn };
}

test("the first result is drawn at once, and the rest together at the end", async () => {
  const { listing, drawn } = await searchAmong("hit", "hit", "hit", "hit", "miss", "miss", "miss");
  while (listing.view.isSearching) await nextTask();
  await nextTask();
  expect(drawn).toEqual([0, 1, 4]);
});

test("a search that finds nothing is drawn only when it is over", async () => {
  const { listing, drawn } = await searchAmong("miss", "miss", "miss", "miss");
  while (listing.view.isSearching) await nextTask();
  await nextTask();
  expect(drawn).toEqual([0, 0]);
});
