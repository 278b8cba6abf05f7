// The details of the selected record, and what is opened in a row.
import { expect, test } from "vitest";
import { hiddenCall, startWithStores } from "./panel-page.js";

async function start() {
  const panel = await startWithStores();
  await panel.log("one", "two");
  return panel;
}

test("selecting a record opens its details, and moving on leaves them open or closed", async () => {
  const { selection } = await start();
  const detailed = () => selection.detailed?.message;
  selection.select(1);
  expect(detailed()).toBe("one");
  selection.toggleDetails();
  selection.moveTo(2);
  expect(detailed()).toBeUndefined();
  selection.toggleDetails();
  expect(detailed()).toBe("two");
  selection.select(undefined);
  selection.moveTo(1);
  expect(detailed()).toBeUndefined();
});

test("a navigation's marker has no details, nor has a record that was dropped", async () => {
  const { selection, preferences, reload } = await start();
  preferences.set({ preserve: true });
  await reload();
  selection.select(3);
  expect([selection.entry.kind, selection.detailed]).toEqual(["marker", undefined]);
  selection.select(1);
  preferences.set({ capacity: 1 });
  expect(selection.detailed).toBeUndefined();
});

test("the values in a row open and close one by one, and each row has its own", async () => {
  const { selection, entryOf } = await start();
  const [one, two] = [entryOf("one"), entryOf("two")];
  selection.setOpen(one, ["cart", "cart.items"], true);
  selection.setOpen(two, ["user"], true);
  selection.setOpen(one, ["cart.items"], false);
  expect([...selection.opened.get(one)]).toEqual(["cart"]);
  selection.setOpen(one, ["cart"], false);
  expect([...selection.opened.keys()]).toEqual([two]);
});

test("a rewind expands no row in place of an expanded one that was dropped", async () => {
  const { selection, preferences, settings, page, answer } = await start();
  selection.toggleExpanded(1);
  for (const capacity of [1, 100]) preferences.set({ capacity });
  settings.setLevel(page, "shop", 10);
  await answer([hiddenCall(1, 1)]);
  expect([...selection.expanded]).toEqual([]);
});
