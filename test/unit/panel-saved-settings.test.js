// Which settings reach the disk, and for which site.
import { expect, test } from "vitest";
import { HELLO, startWithStores } from "./panel-page.js";
import { logFileOf, ORIGIN } from "./panel-support.js";

const KEY = `origin:${ORIGIN}`;
const OTHER = "https://pay.example.net";

/** The page has a frame, from another site unless `frame` says otherwise. */
async function start({ storage = {}, port, frame } = {}) {
  const panel = await startWithStores({ storage, port });
  const hello = { ...HELLO, source: "f", key: "frame" };
  await panel.say(hello, { link: "f", isTop: false, origin: OTHER, ...frame });
  return { ...panel, storage, frame: panel.pages.all[1] };
}

test("each site's levels are saved under that site only", async () => {
  const { settings, page, frame, storage } = await start();
  settings.setLevel(frame, "card", 10);
  settings.setLevel(page, "shop", 10);
  expect(storage[KEY].levels).toMatchObject([{ logger: "shop" }]);
  expect(storage[`origin:${OTHER}`].levels).toMatchObject([{ logger: "card" }]);
});

test.each([
  ["a sandboxed frame", { origin: "null" }],
  ["a private window", { isPrivate: true }],
])("a level in %s applies, and is not saved", async (_, given) => {
  const { settings, frame, storage } = await start({ frame: given });
  settings.setLevel(frame, "card", 10);
  expect([settings.levelOf(frame, "card").level, storage]).toEqual([10, {}]);
});

test("removing one level leaves the others, in the panel and on the disk", async () => {
  const { settings, page, storage } = await start();
  for (const logger of ["shop", "vendor"]) settings.setLevel(page, logger, 10);
  settings.cancel(({ logger }) => logger === "shop");
  expect(settings.rulesOf(page)).toMatchObject([{ logger: "vendor" }]);
  expect(storage[KEY].levels).toMatchObject([{ logger: "vendor" }]);
});

test("levels are not called restored when only keys were", async () => {
  const { settings } = await start({ storage: { [KEY]: { version: 1, keys: ["badge"] } } });
  expect([settings.keys, settings.isRestored]).toEqual([["badge"], false]);
});

test("storage that cannot be read is reported, and levels work all the same", async () => {
  const load = () => Promise.reject(new Error("storage is blocked"));
  const { settings, notices, page, sent } = await start({ port: { load } });
  expect(notices.current).toEqual({
    text: expect.stringContaining("storage is blocked"),
    isProblem: true,
  });
  settings.setLevel(page, "shop", 10);
  expect(sent.findLast(({ type }) => type === "settings").rules).toMatchObject([{ level: 10 }]);
});

test("the settings of a later release are left alone, and the user is told whose they are", async () => {
  const { settings, notices, page, storage } = await start({ storage: { [KEY]: { version: 2 } } });
  expect(notices.current).toEqual({ text: expect.stringContaining(ORIGIN), isProblem: true });
  settings.setLevel(page, "shop", 10);
  expect(storage[KEY]).toEqual({ version: 2 });
});

test("an opened file has none of the page's levels, and does not stop Reset all", async () => {
  const { settings, fileOpener, records, page, storage } = await start();
  settings.setLevel(page, "shop", 10);
  await fileOpener.open([logFileOf("a", 1)]);
  expect(settings.rulesOf(records.sources[0])).toEqual([]);
  records.show("merged");
  settings.resetAll(records.sources);
  expect(storage[KEY]).toBeNull();
});
