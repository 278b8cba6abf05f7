// Adding and removing the keys and secret texts that the panel redacts.
import { expect, test } from "vitest";
import { startWithStores } from "./panel-page.js";
import { ORIGIN } from "./panel-support.js";

async function start(options) {
  const panel = await startWithStores(options);
  return { ...panel, told: () => panel.sent.findLast(({ type }) => type === "settings") };
}

test("an added key joins the others, in the held records and in the page", async () => {
  const { settings, notices, log, entryOf, told } = await start();
  await log({ message: "one", extra: { badge: "A-17", desk: "4", floor: 2 } });
  for (const key of ["badge", "desk"]) settings.addKey(key);
  expect(entryOf("one").extra).toEqual({ badge: "[redacted]", desk: "[redacted]", floor: 2 });
  expect(told().keys).toEqual(["badge", "desk"]);
  expect(notices.current.text).toContain('"desk"');
});

test("a removed key shows in new records, the others stay redacted, and the notice names it", async () => {
  const { settings, notices, log, entryOf, told } = await start();
  settings.setKeys(["badge", "desk"]);
  settings.removeKey("desk");
  await log({ message: "one", extra: { badge: "A-17", desk: "4" } });
  expect(entryOf("one").extra).toEqual({ badge: "[redacted]", desk: "4" });
  expect(told().keys).toEqual(["badge"]);
  expect(notices.current.text).toContain('no longer redacts "desk"');
});

test.each([
  [[], undefined],
  [["badge", "desk"], expect.stringContaining("no longer redacts these 2 keys")],
])("Reset all with the keys %j says what is no longer redacted", async (keys, text) => {
  const { settings, notices, page } = await start();
  settings.setKeys(keys);
  settings.resetAll([page]);
  expect(notices.current?.text).toEqual(text);
});

test("a second secret text is sent to the page along with the first", async () => {
  const { settings, told } = await start();
  await settings.addLiteral("open sesame");
  await settings.addLiteral("blue door");
  expect(told().literals).toEqual(["open sesame", "blue door"]);
  expect(settings.literals).toMatchObject([{ origin: ORIGIN }, { origin: ORIGIN }]);
});
