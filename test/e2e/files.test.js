import { expect, test } from "vitest";
import { inBothBrowsers, takeDownload } from "./support/session.js";

const filesPage = (site, options, before = "") =>
  site.page(`import * as files from "/lib/files.js";
    ${before}
    window.files = files;
    window.reports = [];
    console.error = (text) => reports.push(text);
    window.log = getLogger("a");
    window.handler = new files.FileHandler({ formatter: new logtree.Formatter(), ...${JSON.stringify(options)} });
    log.addHandler(handler);
    window.contents = async () => {
      await logtree.flush();
      const names = (await files.listLogFiles()).map(({ name }) => name);
      return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await files.readLogFile(name)])));
    };`);

inBothBrowsers("log files", (s) => {
  const open = (options, before) => s.tab.goto(filesPage(s.site, options, before));
  const write = (...calls) =>
    s.tab.inPage(
      (all) => (all.forEach((args) => window.log.error(...[args].flat())), window.contents()),
      calls,
    );

  test("a file is made at its first record, with its header, and survives a reload", async () => {
    await open({ filename: "app.log", header: "# shop" });
    expect(await write()).toEqual({});
    await write("één");
    await s.tab.reload();
    expect(await write("two")).toEqual({ "app.log": "# shop\néén\ntwo\n" });
    await s.tab.inPage(() => window.files.downloadLogFile("app.log"));
    expect(await takeDownload(s)).toBe("# shop\néén\ntwo\n");
    await open({ filename: "app.log", mode: "overwrite" });
    await write("three");
    expect(await write("four")).toEqual({ "app.log": "three\nfour\n" });
    await s.tab.inPage(() => window.files.deleteLogFile("app.log"));
    expect(await s.tab.inPage(() => window.files.readLogFile("app.log").catch(String))).toContain(
      'no log file "app.log"',
    );
  });

  test("it rotates by size, between lines, and keeps the backup count", async () => {
    await open({ filename: "app.log", maxBytes: 8, backupCount: 2 });
    await write("aaa", "bbb", "ccc");
    expect(await write("ddd", "longer than the limit", "eee")).toEqual({
      "app.log": "eee\n",
      "app.log.1": "longer than the limit\n",
      "app.log.2": "ccc\nddd\n",
    });
  });

  test.each([60_000, "midnight"])(
    "it rotates every %s, also across a reload",
    async (rotateEvery) => {
      await open(
        { filename: "app.log", rotateEvery },
        "const start = new Date(2026, 0, 1, 23, 59).getTime(); Date.now = () => start + Number(location.hash.slice(1));",
      );
      await write("one");
      await s.tab.inPage(() => void (location.hash = 59_999));
      await write("two");
      await s.tab.inPage(() => void (location.hash = 60_000));
      await s.tab.reload();
      expect(await write("three")).toEqual({ "app.log": "three\n", "app.log.1": "one\ntwo\n" });
    },
  );

  test("a template gives each user a file, and no name escapes the folder", async () => {
    await open({ filename: "{logger}/{level}-{user}.log" });
    const contents = await write(
      ["1", { user: "kim" }],
      ["2", { user: "../../x" }],
      ["3", { user: "..\\x" }],
      "4",
    );
    expect(contents).toEqual({
      "a/ERROR-kim.log": "1\n",
      "a/ERROR-%2e.%2f%2e.%2fx.log": "2\n",
      "a/ERROR-%2e.%5cx.log": "3\n",
      "a/ERROR-none.log": "4\n",
    });
    expect(
      await s.tab.inPage(async () =>
        Array.fromAsync((await navigator.storage.getDirectory()).keys()),
      ),
    ).toEqual(["logtree"]);
    expect(
      await s.tab.inPage(() =>
        Promise.try(() => new window.files.FileHandler({ filename: "../x" })).catch(String),
      ),
    ).toContain("inside the log folder");
  });

  test("an HTML file shows markup as text", async () => {
    await open({ filename: "app.html", header: "<u>" });
    const { "app.html": html } = await write("<img src=x>", "</pre>");
    const read = (source) =>
      [...new DOMParser().parseFromString(source, "text/html").body.querySelectorAll("*")].map(
        (each) => each.textContent,
      );
    expect(await s.tab.inPage(read, html)).toEqual(["<u>", "<img src=x>", "</pre>"]);
  });

  test("two tabs writing one rotating file lose and garble nothing", async () => {
    const url = filesPage(s.site, { filename: "app.log", maxBytes: 300_000, backupCount: 99 });
    const other = await s.browser.newTab();
    const start = (who) => {
      window.done = (async () => {
        for (let n = 0; n < 400; n++) {
          window.log.error("%s %d %s", who, n, ". ".repeat(500));
          if (n % 10 === 9) await window.logtree.flush();
        }
      })();
    };
    for (const tab of [s.tab, other]) await tab.goto(url);
    await Promise.all([s.tab.inPage(start, "one"), other.inPage(start, "two")]);
    for (const tab of [s.tab, other]) await tab.inPage(() => window.done);
    await other.close();
    const contents = await write();
    const lines = Object.keys(contents)
      .sort()
      .reverse()
      .flatMap((name) => contents[name].split("\n").slice(0, -1));
    for (const who of ["one", "two"]) {
      expect(lines.filter((line) => line.startsWith(who))).toEqual(
        Array.from({ length: 400 }, (_, n) => `${who} ${n} ${". ".repeat(500)}`),
      );
    }
    expect(lines).toHaveLength(800);
  });

  test("two handlers on one file write in the order of logging", async () => {
    await open({ filename: "app.log" });
    const contents = await s.tab.inPage(() => {
      const { files, logtree } = window;
      const formatter = new logtree.Formatter({ format: "b %(message)s" });
      logtree.getLogger("b").addHandler(new files.FileHandler({ filename: "app.log", formatter }));
      [..."abaab"].forEach((name, n) => logtree.getLogger(name).error(String(n)));
      return window.contents();
    });
    expect(contents).toEqual({ "app.log": "0\nb 1\n2\n3\nb 4\n" });
  });

  test("a clock that is set back starts a new period, and stopped timers hold nothing up", async () => {
    await open({ filename: "app.log", rotateEvery: 60_000 });
    await write("one");
    await s.tab.inPage(() => {
      const earlier = Date.now() - 3_600_000;
      window.Date.now = () => earlier;
      window.setTimeout = window.queueMicrotask = () => 0;
    });
    await write("two");
    expect(await write("three")).toEqual({ "app.log": "two\nthree\n", "app.log.1": "one\n" });
  });

  test("a browser without createWritable is told so, and gets no empty file", async () => {
    await open({ filename: "app.log" }, "delete FileSystemFileHandle.prototype.createWritable;");
    expect(await write("one", "two")).toEqual({});
    expect(await s.tab.inPage(() => [window.reports, window.handler.dropped])).toEqual([
      [expect.stringContaining("this browser cannot write log files")],
      2,
    ]);
  });

  test("lines past the byte budget are counted", async () => {
    await open({ filename: "app.log" }, "navigator.locks.request = () => new Promise(() => {});");
    const dropped = await s.tab.inPage(() => {
      window.handler.formatter = { format: () => "x".repeat(1024 * 1024) };
      for (let n = 0; n < 40; n++) window.log.error("large");
      return window.handler.dropped;
    });
    expect(dropped).toBe(8);
  });

  test("files in the first layout still open", async () => {
    await open({ filename: "old/app.log" });
    await s.tab.inPage(async () => {
      for (const [path, text] of [
        ["1-1767225600000/0", "older\n"],
        ["2-1767312000000/0", "old\n"],
      ]) {
        const parts = `logtree/v1/old~2fapp.log/${path}`.split("/");
        let folder = await navigator.storage.getDirectory();
        for (const name of parts.slice(0, -1))
          folder = await folder.getDirectoryHandle(name, { create: true });
        await new Blob([text])
          .stream()
          .pipeTo(
            await (await folder.getFileHandle(parts.at(-1), { create: true })).createWritable(),
          );
      }
    });
    expect(await write("new")).toEqual({ "old/app.log": "old\nnew\n", "old/app.log.1": "older\n" });
  });

  test.each([
    [
      "a full quota",
      'FileSystemWritableFileStream.prototype.write = () => Promise.reject(new DOMException("full", "QuotaExceededError"));',
      "QuotaExceededError",
    ],
    [
      "a missing file system",
      "delete StorageManager.prototype.getDirectory;",
      "origin private file system",
    ],
  ])("%s is reported once, and the app carries on", async (_, fault, cause) => {
    await open({ filename: "app.log" }, fault);
    const outcome = await s.tab.inPage(async () => {
      for (const message of ["one", "two"]) {
        window.log.error(message);
        await window.logtree.flush();
      }
      return [window.reports, window.handler.dropped];
    });
    expect(outcome).toEqual([[expect.stringContaining(cause)], 2]);
  });
});
