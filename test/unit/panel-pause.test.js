// A paused list, while the records behind it change.
import { expect, test } from "vitest";
import { hiddenCall, startWithStores } from "./panel-page.js";

test("a pause still holds records back after a flood has pushed out its place and calls are rewound", async () => {
  const { listing, preferences, settings, page, log, answer, rows } = await startWithStores();
  preferences.set({ capacity: 3 });
  await log("one");
  listing.pause();
  await log("two", "three", "four", "five");
  expect(rows()).toEqual([]);
  settings.setLevel(page, "shop", 10);
  await answer([hiddenCall(1, 4)]);
  expect(rows()).toEqual([]);
  listing.resume();
  expect(rows()).toEqual(["four", "hidden 1", "five"]);
});
