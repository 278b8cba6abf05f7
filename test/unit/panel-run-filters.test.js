// The filters of the Runs view.
import { expect, test } from "vitest";
import { startWithStores } from "./panel-page.js";

test.each([
  [{}, false],
  [{ query: " " }, false],
  [{ query: "pay" }, true],
  [{ isFailedOnly: true }, true],
  [{ range: [1, 2] }, true],
])("with %j, the runs are said to be filtered: %s", async (change, isActive) => {
  const { filters } = await startWithStores();
  filters.runs.set(change);
  expect(filters.runs.isActive).toBe(isActive);
});

test("Clear drops their time range, which would hide every new run, and keeps their search", async () => {
  const { filters, pageLog } = await startWithStores();
  filters.runs.set({ query: "pay", range: [1, 2] });
  pageLog.clear();
  expect(filters.runs).toMatchObject({ query: "pay", range: undefined, order: "Oldest first" });
});
