// The panel before the user or the page has done anything.
import { expect, test } from "vitest";
import { startPanel } from "./panel-support.js";

test("it opens on the records, with one line to a row and nothing over them", () => {
  const { layout, records, settings } = startPanel().stores;
  expect(layout).toMatchObject({ tab: "Records", wraps: false, showsKeys: false });
  expect([records.shown, settings.isRestored]).toEqual(["page", false]);
});
