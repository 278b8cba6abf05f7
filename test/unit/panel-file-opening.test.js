// What the user is told while files are read, and the names that the files get.
import { expect, onTestFinished, test } from "vitest";
import { effect } from "@preact/signals";
import { stopStores } from "../../extension/panel/stores/index.js";
import { startWithStores } from "./panel-page.js";
import { fakeMonotonicClock, logFileOf } from "./panel-support.js";

/** A file that the page holds. */
const remote = (name, fetch) => ({ name, identity: name, size: 1, fetch });

test("one bad file among good ones makes the notice a problem, and each has its sentence", async () => {
  const { fileOpener, notices } = await startWithStores();
  const fail = () => Promise.reject(new Error("app.log has gone."));
  await fileOpener.open([logFileOf("a", 1), remote("b", fail)]);
  expect(notices.current).toEqual({
    text: "Loaded 1 record from a (pino). Could not open b: app.log has gone.",
    isProblem: true,
  });
});

test("a file with a line that could not be read opens with a warning", async () => {
  const { fileOpener, notices, rows } = await startWithStores();
  await fileOpener.open([new File([logFileOf("a", 1), '{"level":30,"ti\n'], "a")]);
  expect(rows()).toHaveLength(2);
  expect(notices.current).toEqual({ text: expect.stringContaining("Line 2"), isProblem: true });
});

test("choosing no file leaves the notice that was there", async () => {
  const { fileOpener, notices } = await startWithStores();
  notices.tell("Copied.");
  await fileOpener.open([]);
  expect(notices.current.text).toBe("Copied.");
});

test("files of one name are numbered, and none is mistaken for the page", async () => {
  const { fileOpener, records } = await startWithStores();
  await fileOpener.open(["a", "a", "a", "top"].map((name) => logFileOf(name, 1)));
  expect(records.files.map(({ name }) => name)).toEqual(["a", "a (2)", "a (3)", "top (2)"]);
});

test("two files of the page stay open side by side, each under its own name", async () => {
  const { fileOpener, records } = await startWithStores();
  await fileOpener.open(["a", "b"].map((name) => remote(name, async () => logFileOf(name, 1))));
  expect(records.files.map(({ name }) => name)).toEqual(["a", "b"]);
});

test("the progress of a long read rises, and is drawn once for each percent", async () => {
  const { fileOpener } = await startWithStores();
  const percents = [];
  onTestFinished(
    effect(() => {
      const share = fileOpener.loading?.share;
      if (share) percents.push(Math.floor(share * 100));
    }),
  );
  // Each line is long enough for a report of progress, and is half a percent of the file.
  const line = `{"level":30,"time":1700000000000,"msg":"${"word ".repeat(400)}"}\n`;
  fakeMonotonicClock().step = 30;
  await fileOpener.open([new File(Array(200).fill(line), "long")]);
  expect(percents.slice(0, 100)).toEqual(Array.from({ length: 100 }, (_, percent) => percent));
});

test("closing the panel stops a read", async () => {
  const { stores, fileOpener, records } = await startWithStores();
  async function fetch() {
    stopStores(stores);
    return logFileOf("a", 1);
  }
  await fileOpener.open([remote("a", fetch)]);
  expect(records.files).toEqual([]);
});
