import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { describe, expect, test } from "vitest";
import { freePort } from "../../scripts/browsers/free-port.js";
import { ROOT } from "../../scripts/project.js";
import { numbers, rejectSeven, serve } from "../unit/delivery-support.js";
import { runInNode } from "./run-in-node.js";

describe("a finished Node script", () => {
  /** Every wait is longer than a test may take, so a script that sat one out would fail it. */
  const run = (url, code, options = "") =>
    promisify(execFile)(
      process.execPath,
      [
        "--input-type=module",
        "--eval",
        `import { flush, getLogger } from "logtree";
        import { HttpHandler } from "logtree/remote";
        const log = getLogger();
        const waits = { flushIntervalMs: 600_000, retryDelayMs: 600_000, timeoutMs: 600_000 };
        log.addHandler(new HttpHandler({ url: "${url}", ...waits, ${options} }));
        ${code}`,
      ],
      { cwd: ROOT, timeout: 50_000 },
    );
  const logMany = (count) => `for (let n = 0; n < ${count}; n++) log.error(String(n));`;

  test("delivers all that it holds, but for a bad record, and reports the loss", async () => {
    const collector = await serve(rejectSeven(500));
    await run(collector.url, logMany(250), "reportLosses: true");
    expect(collector.messages()).toEqual(numbers(250).filter((n) => n !== "7"));
    expect(collector.losses()).toEqual({ refused: 1 });
  });

  test("ends with the collector down, and says what it lost", async () => {
    const url = `http://127.0.0.1:${await freePort()}/`;
    const { stderr } = await run(url, logMany(250), "reportLosses: true");
    expect(stderr).toContain(
      "dropped 250 records as the process ended: the collector did not answer",
    );
  });

  test.each([
    ["fails", [503]],
    ["never answers", "stall"],
  ])("makes one last attempt on a collector that %s", async (_, answer) => {
    const collector = await serve(() => answer);
    const { stderr } = await run(collector.url, logMany(3));
    expect(stderr).toContain("dropped 3 records");
    expect(collector.requests).toHaveLength(1);
  });

  test("ends though its headers function hangs", async () => {
    const { url } = await serve();
    const { stderr } = await run(url, logMany(100), "headers: () => new Promise(() => {})");
    expect(stderr).toMatch(/dropped 100 records.*headers function/);
  });

  test("delivers what the app's own beforeExit listener logs", async () => {
    const collector = await serve();
    await run(collector.url, 'process.once("beforeExit", () => log.error("bye"));');
    expect(collector.messages()).toEqual(["bye"]);
  });

  test("says what it lost when it calls process.exit()", async () => {
    const { url } = await serve();
    const { stderr } = await run(url, `${logMany(150)} process.exit();`);
    expect(stderr).toContain("dropped 150 records as the process ended");
  });

  test("does not end in the middle of an awaited flush", async () => {
    const collector = await serve([[503]]);
    const code = `${logMany(1)} await flush(); console.log("after");`;
    const { stdout } = await run(collector.url, code, "retryDelayMs: 50");
    expect([stdout, collector.messages()]).toEqual(["after\n", ["0"]]);
  });
});

test("a wrapper that was there before the import sustains no loop", async () => {
  const collector = await serve();
  // A process ends only once nothing more is going to be sent.
  await runInNode(`
    const send = fetch;
    globalThis.fetch = async (...args) => {
      const response = await send(...args);
      getLogger("net").warning("answered %d", response.status);
      return response;
    };
    const { getLogger } = await import("logtree");
    const { HttpHandler } = await import("logtree/remote");
    getLogger().addHandler(new HttpHandler({ url: "${collector.url}", flushIntervalMs: 0 }));
    getLogger().error("ordinary");`);
  expect(collector.messages()).toEqual(["ordinary", "answered 200", "answered 200"]);
});
