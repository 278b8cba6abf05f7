// StreamHandler on Node's own streams, in processes that really end.
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { numberLines, runScript, startScript, temporaryFile } from "./node-process.js";

const OPEN =
  "const stream = fs.createWriteStream(process.env.FILE); const handler = attach(stream);";

describe("a file stream", () => {
  test.each([
    ["shutdown, then exit", "await shutdown(); process.exit();"],
    ["flush, then a kill", 'await flush(); process.kill(process.pid, "SIGKILL");'],
    ["the end of the script", ""],
    ["its owner's end()", "stream.end();"],
    ["an exit with no shutdown", "process.exit();"],
    ["an exit during a write", 'stream.once("drain", () => process.exit());'],
    ["an exit as the file opens", "process.nextTick(() => process.exit());"],
  ])("has every line once and in order after %s", async (_, ending) => {
    const FILE = temporaryFile();
    const { stderr } = await runScript(`${OPEN} logNumbers(30_000); ${ending}`, { FILE });
    expect(stderr).toBe("");
    expect(readFileSync(FILE, "utf8") === numberLines(30_000)).toBe(true);
  });

  test("gets what the app logs in its own exit listener, after what the file held", async () => {
    const FILE = temporaryFile();
    writeFileSync(FILE, "old\n");
    await runScript(
      `attach(fs.createWriteStream(process.env.FILE, { flags: "a" }));
      logNumbers(2);
      process.on("exit", () => logNumbers(2));
      process.exit();`,
      { FILE },
    );
    expect(readFileSync(FILE, "utf8")).toBe("old\n0\n1\n0\n1\n");
  });

  test("that changes what it writes is not bypassed at exit", async () => {
    const FILE = temporaryFile();
    const { stderr } = await runScript(
      `class Encrypted extends fs.WriteStream { _write() {} }
      const stream = new Encrypted(process.env.FILE);
      await new Promise((resolve) => stream.on("ready", resolve));
      attach(stream); logNumbers(3); process.exit();`,
      { FILE },
    );
    expect(readFileSync(FILE, "utf8")).toBe("");
    expect(stderr).toBe(
      "Logtree: the process exited before handler StreamHandler had written 3 records\n",
    );
  });

  test("that cannot be opened is reported, and its lines are counted", async () => {
    const result = await runScript(
      `${OPEN} logNumbers(9000); await shutdown(); console.log(handler.dropped);`,
      { FILE: `${temporaryFile()}/missing/app.log` },
    );
    expect(result).toMatchObject({ status: 0, stdout: "9000\n" });
    expect(result.stderr).toMatch(/^Logtree: handler StreamHandler failed: .*ENOENT.*\n$/);
  });
});

test("a full stream is given nothing until it drains, and is left as it was found", async () => {
  const { stdout, stderr } = await runScript(`
    let text = "", most = 0;
    const stream = new Writable({ highWaterMark: 20, write(chunk, _, done) {
      text += chunk;
      most = Math.max(most, stream.writableLength);
      setImmediate(done);
    } });
    const exitListeners = process.listenerCount("exit");
    attach(stream); logNumbers(500); await shutdown();
    const traces = [...stream.eventNames().filter((name) => stream.listenerCount(name)),
      Object.hasOwn(stream, "end"), process.listenerCount("exit") - exitListeners];
    console.log(JSON.stringify({ text, most, traces }));`);
  const { text, most, traces } = JSON.parse(stdout);
  expect([text, stderr, traces]).toEqual([numberLines(500), "", [false, 0]]);
  expect(most).toBeLessThan(25);
});

test("a stalled stream costs at most 32 MB, and every line is counted in the end", async () => {
  const { status, stdout, stderr } = await runScript(`
    const stream = new Writable({ write() {} });
    const handler = attach(stream, { formatter: { format: () => "x".repeat(9999) } });
    logNumbers(10_000);
    const kept = 10_000 - handler.dropped;
    await shutdown();
    process.on("exit", () => console.log(kept, stream.writableLength, handler.dropped));`);
  const [kept, buffered, dropped] = stdout.split(" ").map(Number);
  expect(kept * 10_000).toBeGreaterThan(30e6);
  expect(kept * 10_000).toBeLessThanOrEqual(32e6);
  expect(buffered).toBeLessThan(100_000);
  expect([status, dropped]).toEqual([0, 10_000]);
  expect(stderr).toContain("not keeping up");
});

test.each([
  ["was destroyed", "write: (_, __, done) => done()", "stream.destroy(); logNumbers(100);"],
  ["was ended", "write: (_, __, done) => done()", "stream.end(); logNumbers(100);"],
  ["is destroyed during a write", "write() {}", "logNumbers(100); stream.destroy();"],
  [
    "is destroyed with an error",
    "write: (_, __, done) => setImmediate(done, new Error('late'))",
    "logNumbers(100); stream.destroy(new Error('gone'));",
  ],
  ["fails at once", "write: (_, __, done) => done(new Error('full'))", "logNumbers(100);"],
  ["fails its only line", "write: (_, __, done) => done(new Error('full'))", "logNumbers(1);", 1],
  [
    "fails later, and is not destroyed",
    "autoDestroy: false, write: (_, __, done) => setImmediate(done, new Error('full'))",
    "logNumbers(100);",
  ],
])("each line is counted once for a stream that %s", async (_, options, steps, count = 100) => {
  const { status, stdout, stderr } = await runScript(`
    const stream = new Writable({ highWaterMark: 20, ${options} });
    const handler = attach(stream);
    ${steps}
    await shutdown();
    console.log(handler.dropped);
    process.on("exit", () => console.log(handler.dropped));`);
  expect([status, stdout]).toEqual([0, `${count}\n${count}\n`]);
  expect(stderr).toMatch(/^Logtree: handler StreamHandler failed: .*\n$/);
});

test("writes that return promises are counted aloud if the process exits first", async () => {
  const { stderr } = await runScript(`
    attach(async () => {});
    logNumbers(2); await flush();
    attach(() => new Promise(() => {}), { name: "slow" });
    logNumbers(3);`);
  expect(stderr).toBe("Logtree: the process exited before handler slow had written 3 records\n");
});

test("many handlers on one stream set off no warning of a leak", async () => {
  const { stdout, stderr } = await runScript(`
    let lines = 0;
    const stream = new Writable({ highWaterMark: 1, write: (_, __, done) => setImmediate(done, void lines++) });
    for (let n = 0; n < 30; n++) attach(stream);
    logNumbers(5); await shutdown(); console.log(lines);`);
  expect([stdout, stderr]).toEqual(["150\n", ""]);
});

test("an HTTP response is a stream too", async () => {
  const { stdout, stderr } = await runScript(`
    import { createServer, get } from "node:http";
    const server = createServer((_, response) => {
      attach(response); logNumbers(9000); response.end(); server.close();
    }).listen(0, "127.0.0.1", () => {
      get({ host: "127.0.0.1", port: server.address().port, agent: false }, (answer) => answer.pipe(process.stdout));
    });`);
  expect(stderr).toBe("");
  expect(stdout === numberLines(9000)).toBe(true);
});

describe("standard output", () => {
  test("whose reader has gone (EPIPE) does not end the process, and the lines are counted", async () => {
    const { child, ended } = startScript(`
      const handler = attach(process.stdout);
      await new Promise((resolve) => process.stdin.on("end", resolve).resume());
      for (let round = 0; round < 3; round++) { logNumbers(100); await flush(); await new Promise(setImmediate); }
      console.error(handler.dropped);`);
    await once(child.stdout.destroy(), "close");
    child.stdin.end();
    const { status, stderr } = await ended();
    expect(stderr).toMatch(/^Logtree: .*EPIPE.*\n300\n$/);
    expect(status).toBe(0);
  });

  test.each([
    ["a StreamHandler", "attach(process.stdout);"],
    ["the console", ""],
  ])("loses nothing from %s to a full pipe at shutdown and exit", async (_, setUp) => {
    const { child, ended } = startScript(`${setUp}
      log.setLevel("info");
      for (let n = 0; n < 3000; n++) log.info("line ".repeat(100));
      console.error(process.stdout.writableLength > 0);
      await shutdown();
      process.exit();`);
    await once(child.stderr, "readable");
    const wasFull = String(child.stderr.read());
    const { stdout, stderr } = await ended();
    expect([wasFull, stderr, stdout.split("\n").length]).toEqual(["true\n", "", 3001]);
  });

  test("whose write a test has replaced is not taken for stalled", async () => {
    const { stderr } = await runScript(`
      let lines = 0;
      process.stdout.write = () => void lines++;
      const handler = attach(process.stdout);
      logNumbers(20_000); await shutdown(); console.error(lines, handler.dropped);`);
    expect(stderr).toBe("20000 0\n");
  });
});
