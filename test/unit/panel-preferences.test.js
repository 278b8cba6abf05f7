import { expect, test } from "vitest";
import { startPanel } from "./panel-support.js";

test("a preference changed before the saved ones have loaded is saved beside them", async () => {
  const storage = { preferences: { version: 1, preserve: true, capacity: 5000 } };
  let answer;
  const isAnswered = new Promise((resolve) => (answer = resolve));
  const load = (key) => isAnswered.then(() => storage[key]);
  const { preferences } = startPanel(storage, { load }).stores;
  preferences.set({ foldTree: true });
  expect(preferences.foldTree).toBe(true);
  answer();
  const all = { preserve: true, capacity: 5000, foldTree: true };
  await expect.poll(() => storage.preferences).toMatchObject(all);
  expect(preferences).toMatchObject(all);
});
