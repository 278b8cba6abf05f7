// A page with frames and workers, as they come and go.
import { expect, test } from "vitest";
import { HELLO, startWithStores, watchViews } from "./panel-page.js";

async function start() {
  const panel = await startWithStores();
  const addFrame = (id) =>
    panel.say({ ...HELLO, source: id, key: `frame ${id}` }, { link: id, isTop: false });
  const logIn = (id, message) => {
    const batch = { origins: [{ name: "shop" }], entries: [{ origin: 0, message, time: 9 }] };
    return panel.say({ type: "records", source: id, first: 1, ...batch }, { link: id });
  };
  return { ...panel, addFrame, logIn };
}

test("a frame that takes the place of another at once is the one that is listed", async () => {
  const { pages, addFrame, hear } = await start();
  await addFrame("a");
  hear({ type: "gone", link: "a" });
  await addFrame("b");
  expect(pages.all.map(({ label }) => label)).toEqual(["page", "frame b"]);
});

test("a reload keeps the records of a frame that spoke before the new page did", async () => {
  const { log, addFrame, logIn, reload, rows } = await start();
  await log("old page");
  await addFrame("a");
  await logIn("a", "new frame");
  await reload();
  expect(rows()).toEqual(["new frame"]);
});

test("the views of the frames are not redrawn while the frames stay the same", async () => {
  const { pages, addFrame, log } = await start();
  await addFrame("a");
  const redrawn = watchViews({ trees: () => pages.all, runs: () => pages.known });
  await log("one");
  expect(redrawn()).toEqual([]);
});

test("the log files of a frame are asked of that frame", async () => {
  const { pages, addFrame, say, sent } = await start();
  await addFrame("a");
  const files = pages.logFilesOf(pages.all[1]).list();
  const { call, link } = sent.at(-1);
  await say({ type: "result", source: "a", call, value: [{ name: "app.log" }] }, { link });
  expect([link, await files]).toMatchObject(["a", [{ name: "app.log" }]]);
});

test("going Back lists the page's records once, though Preserve had kept them until then", async () => {
  const { preferences, log, reload, say, messages } = await start();
  preferences.set({ preserve: true });
  await log("one");
  await reload();
  preferences.set({ preserve: false });
  await say(HELLO);
  await log("one");
  expect(messages()).toEqual(["one"]);
});
