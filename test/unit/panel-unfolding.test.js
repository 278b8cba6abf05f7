// Selecting a record unfolds the groups around it, but only if that is what keeps it from sight.
import { expect, test } from "vitest";
import { startWithStores } from "./panel-page.js";

async function start() {
  const panel = await startWithStores();
  await panel.log(
    { message: "broke", level: 40, layout: { groups: ["pay"] } },
    { message: "pay step", layout: { groups: ["pay"] } },
    { message: "ship", layout: { opens: "ship", groups: [] } },
    { message: "ship step", layout: { groups: ["ship"] } },
  );
  return panel;
}

test("an error that shows through a fold leaves it folded, even in the first row", async () => {
  const { listing, entryOf, rows } = await start();
  listing.setFolded(entryOf("broke").group, true);
  listing.unfoldAround(entryOf("broke"));
  expect(rows()).toEqual(["broke", "ship", "ship step"]);
});

test("a record that the search leaves out unfolds nothing", async () => {
  const { listing, filters, log, entryOf, rows } = await start();
  await log({ message: "other", layout: { groups: ["ship"] } });
  filters.set({ query: "ship" });
  listing.setFolded(entryOf("ship").opens, true);
  listing.unfoldAround(entryOf("other"));
  expect(rows()).toEqual(["ship"]);
});
