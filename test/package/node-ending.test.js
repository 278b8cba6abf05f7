// How a Node process that logs comes to an end: by finishing, or by a crash.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { runScript, temporaryFile } from "./node-process.js";

describe("a finished script", () => {
  // If the filter's timer held the process, the test would time out.
  const REPEAT = `{ filter: logtree.repeatFilter({ windowMs: 3_600_000 }) }`;

  test.each(["", "process.exit();"])("writes a waiting repeat summary: %j", async (ending) => {
    const FILE = temporaryFile();
    const result = await runScript(
      `attach(fs.createWriteStream(process.env.FILE), ${REPEAT});
      for (let n = 0; n < 4; n++) log.error("again");
      ${ending}`,
      { FILE },
    );
    expect(result).toMatchObject({ status: 0, stderr: "" });
    expect(readFileSync(FILE, "utf8")).toBe("again\nagain (repeated 3 times)\n");
  });

  test("is held by no timer or port of the library", async () => {
    const { stdout } = await runScript(`
      import { HttpHandler } from "logtree/remote";
      const held = () => process.getActiveResourcesInfo().filter((name) => /Timeout|Immediate|Port/.test(name));
      const before = held();
      attach(() => {}, ${REPEAT});
      attach(new Writable({ write() {} }));
      getLogger().addHandler(new HttpHandler({ url: "http://127.0.0.1/unused" }));
      globalThis.fetch = async () => new Response();
      logtree.captureConsole(); captureErrors(); logtree.rewind();
      logtree.override("other", { level: "debug" });
      logtree.scope("job", () => { for (let n = 0; n < 20_000; n++) log.debug("hidden", { n }); });
      for (let n = 0; n < 3; n++) log.error("again");
      // A collector's handler asks for one more turn of the event loop, and for no more than that.
      await new Promise((resolve) => setTimeout(resolve));
      await fs.promises.access(".");
      fs.writeSync(1, JSON.stringify([before, held()]));`);
    const [before, after] = JSON.parse(stdout);
    expect(after).toEqual(before);
  });

  test("writes what an asynchronous target's pause held, without sitting it out", async () => {
    const { stdout } = await runScript(`
      const finish = [];
      let count = 0;
      attach(() => (count++, new Promise((resolve) => finish.push(resolve))));
      // Each record comes during the write of the one before, which makes the handler pause.
      log.error("first");
      for (let n = 0; n < 5; n++) { log.error("next"); finish.shift()(); await new Promise(setImmediate); }
      console.log(count, process.getActiveResourcesInfo().includes("Timeout"));
      process.on("exit", () => console.log(count));`);
    expect(stdout).toBe("5 false\n6\n");
  });
});

describe("captureErrors", () => {
  const CRASHES = [
    ["Uncaught error", 'throw new TypeError("boom");'],
    ["Uncaught error", 'setTimeout(() => { throw new TypeError("boom"); });'],
    ["Unhandled rejection", 'setTimeout(() => Promise.reject(new TypeError("boom")));'],
  ];

  test.each(CRASHES)("writes %j to a file as Node crashes: %s", async (message, crash) => {
    const FILE = temporaryFile();
    const { status, stderr } = await runScript(
      `attach(fs.createWriteStream(process.env.FILE));
      getLogger().addHandler(new logtree.ConsoleHandler({ level: "error" }));
      captureErrors(); logNumbers(2);
      ${crash}`,
      { FILE },
    );
    // Node calls a failed module a rejection or an exception, depending on its version.
    const heading = crash.startsWith("throw") ? "Un.*" : message;
    expect(readFileSync(FILE, "utf8")).toMatch(
      new RegExp(`^0\n1\n${heading}\n  TypeError: boom\n +at `),
    );
    expect([status, stderr.match(/TypeError: boom/g).length]).toEqual([1, 1]);
  });

  test.each([
    'process.on("uncaughtException", () => {});',
    'process.once("uncaughtException", () => process.exit());',
    "process.setUncaughtExceptionCaptureCallback(() => {});",
  ])("prints the error, redacted, where Node will not: %s", async (handling) => {
    const secret = crypto.randomUUID();
    const { status, stderr } = await runScript(`captureErrors(); ${handling}
      setTimeout(() => { throw new TypeError("password=${secret}"); });`);
    expect(stderr).toMatch(
      /^\S+ ERROR uncaught Uncaught error\n {4}TypeError: password=\[redacted]\n/,
    );
    expect(status).toBe(0);
  });

  test("leaves no listener behind, and obeys ignore", async () => {
    const { stdout, stderr } = await runScript(`
      const undo = captureErrors({ ignore: "expected" });
      process.on("uncaughtException", () => {
        undo();
        console.log(process.listenerCount("uncaughtExceptionMonitor"));
      });
      setTimeout(() => { throw new Error("as expected"); });`);
    expect([stdout, stderr]).toEqual(["0\n", ""]);
  });

  test.each(CRASHES.slice(1))("the manual's recipe delivers %j", async (message, crash) => {
    const manual = readFileSync(join(ROOT, "docs/node.md"), "utf8");
    const [, recipe] = /## Crashes\n[^]*?```js\n([^]*?)```/.exec(manual);
    const bodies = [];
    const server = createServer(async (request, response) => {
      bodies.push(await text(request));
      response.end();
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close());
    const { status, stderr } = await runScript(
      // The prelude has made the recipe's imports from the main entry.
      `${recipe.replace(/^import .* "logtree";$/m, "const { ConsoleHandler } = logtree;")}\n${crash}`,
      { LOG_URL: `http://127.0.0.1:${server.address().port}/logs` },
    );
    expect(bodies).toEqual([expect.stringMatching(new RegExp(`${message}.*boom`))]);
    expect([status, stderr.match(/TypeError: boom/g).length]).toEqual([1, 1]);
  });
});

test.each(['""', "[5]", "null"])("captureErrors refuses ignore: %s", async (ignore) => {
  const { stderr } = await runScript(`captureErrors({ ignore: ${ignore} });`);
  expect(stderr).toContain("TypeError: captureErrors' ignore takes texts");
});

test("an ignore function that throws is reported, and the error is logged", async () => {
  const { stderr } = await runScript(`captureErrors({ ignore: () => JSON.parse("{") });
    process.on("uncaughtException", () => {});
    setTimeout(() => { throw new Error("boom"); });`);
  expect(stderr).toMatch(/^Logtree: an ignore function .*\n.* Uncaught error\n +Error: boom/);
});
