// The remote handlers' options for production, against a real server.
import { randomUUID } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { configure, fileConfig } from "../../page-lib/config/index.js";
import { flush, getLogger, shutdown } from "../../page-lib/index.js";
import { HttpHandler, OtlpHandler } from "../../page-lib/remote/index.js";
import { numbers, rejectSeven, serve } from "./delivery-support.js";
import { watchConsole } from "./support.js";

const log = getLogger("a");
const PATIENT = { timeout: 30_000, interval: 5 };
const logNumbers = (count) => numbers(count).forEach((n) => log.error(n));

/** Returns the collector, the handler, and a function that gives the console's reports. */
async function setUp(options, plan, Remote = HttpHandler) {
  const calls = watchConsole();
  const collector = await serve(plan);
  const handler = new Remote({ url: collector.url, retryDelayMs: 5, ...options });
  getLogger().addHandler(handler);
  return { collector, handler, reports: () => calls.map(([, text]) => text) };
}

describe("one bad record", () => {
  test.each([400, 422, 500])("costs only itself when the answer is %d", async (status) => {
    const { collector, handler } = await setUp({}, rejectSeven(status));
    logNumbers(50);
    await flush();
    expect(collector.messages()).toEqual(numbers(50).filter((n) => n !== "7"));
    expect(handler.dropped).toBe(1);
  });

  test.each([400, 401, 500])(
    "is not searched for by OTLP, which may not retry a %d",
    async (status) => {
      const options = { headers: () => ({}), compress: true };
      const { collector, handler } = await setUp(options, rejectSeven(status), OtlpHandler);
      logNumbers(50);
      await flush();
      expect([collector.requests.length, handler.dropped]).toEqual([1, 50]);
    },
  );
});

describe("lasting trouble", () => {
  async function reportsAfter(ms, answer) {
    vi.useFakeTimers();
    const calls = watchConsole();
    vi.stubGlobal("fetch", answer);
    const handler = new HttpHandler({ url: "http://localhost/logs" });
    getLogger().addHandler(handler);
    log.error("one");
    await vi.advanceTimersByTimeAsync(ms);
    const reports = calls.map(([, text]) => text);
    expect(handler.dropped).toBe(0);
    await Promise.all([shutdown(), vi.runAllTimersAsync()]);
    return reports;
  }
  const answerOf = (status) => ({ status, headers: new Headers(), text: async () => "disk full" });

  test.each([4000, 60_000])("has been reported once after %d ms", async (ms) => {
    expect(await reportsAfter(ms, async () => answerOf(500))).toEqual([
      expect.stringMatching(/keeps trying.*answered 500 \(disk full\)/),
    ]);
  });

  test("includes a request that gets no answer", async () => {
    expect(await reportsAfter(6000, () => new Promise(() => {}))).toEqual([
      expect.stringContaining("has not answered for 5 s"),
    ]);
  });

  test("does not include a hiccup", async () => {
    const statuses = [503, 503];
    expect(await reportsAfter(60_000, async () => answerOf(statuses.shift() ?? 200))).toEqual([]);
  });
});

describe("headers as a function", () => {
  test.each([
    ["sync", (value) => value],
    ["async", (value) => new Promise((resolve) => setTimeout(resolve, 1, value))],
    ["that gives Headers", (value) => new Headers(value)],
  ])("%s is asked for each request, so a 401 is retried with a fresh token", async (_, wrap) => {
    let asked = 0;
    const headers = () => wrap({ Authorization: `t${++asked}` });
    const { collector } = await setUp({ headers, batchSize: 1 }, [[401]]);
    logNumbers(2);
    await flush();
    expect(collector.requests.map((each) => each.headers.authorization)).toEqual([
      "t1",
      "t2",
      "t3",
    ]);
    expect(collector.messages()).toEqual(numbers(2));
  });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["rejects", () => Promise.reject(new Error("signed out"))],
    ["hangs", () => new Promise(() => {})],
  ])("that %s once costs no record, and no request goes without it", async (_, fail) => {
    const headers = vi.fn(() => ({ "X-Key": "k" })).mockImplementationOnce(fail);
    const { collector } = await setUp({ headers, timeoutMs: 1500, batchSize: 1 });
    log.error("one");
    await expect.poll(collector.messages, PATIENT).toEqual(["one"]);
    expect(collector.requests.map((each) => each.headers["x-key"])).toEqual(["k"]);
  });

  test("with an invalid value is reported without that value", async () => {
    const token = randomUUID().slice(0, 8);
    const { reports } = await setUp({ headers: () => ({ "X-Id": `${token}\nx` }), maxRetries: 0 });
    log.error("one");
    await flush();
    expect(reports()).toEqual([expect.stringContaining("the headers function failed")]);
    expect(reports().join()).not.toContain(token);
  });
});

describe("compress", () => {
  test.each([HttpHandler, OtlpHandler])("makes %o send gzip", async (Remote) => {
    const { collector } = await setUp({ compress: true }, [], Remote);
    logNumbers(100);
    await flush();
    const [{ headers, size, body }] = collector.requests;
    expect(headers["content-encoding"]).toBe("gzip");
    expect(body).toContain('"99"');
    expect(size).toBeLessThan(body.length / 5);
  });

  test.each([400, 415])("is given up, with one report, if gzip gets %d", async (status) => {
    const plan = ({ headers }) => [headers["content-encoding"] ? status : 200];
    const { collector, reports } = await setUp({ compress: true, batchSize: 1 }, plan);
    logNumbers(3);
    await flush();
    expect(collector.messages()).toEqual(numbers(3));
    expect(collector.requests).toHaveLength(4);
    expect(reports()).toEqual([expect.stringContaining("sends uncompressed")]);
  });

  test("sends plain text where the platform cannot compress", async () => {
    vi.stubGlobal("CompressionStream", undefined);
    const { collector } = await setUp({ compress: true });
    log.error("one");
    await flush();
    expect(collector.messages()).toEqual(["one"]);
  });
});

describe("reportLosses", () => {
  test("tells the collector each reason once, past the handler's level", async () => {
    const options = { reportLosses: true, maxQueue: 10, level: "error" };
    const { collector, handler } = await setUp(options, rejectSeven(400));
    logNumbers(15);
    await flush();
    await flush();
    expect(collector.losses()).toEqual({ "queue-full": 5, refused: 1 });
    expect(collector.messages().length + handler.dropped).toBe(15);
  });

  test("keeps its counts through an outage, and sends them with nothing else logged", async () => {
    const options = { reportLosses: true, maxRetries: 0, flushIntervalMs: 0 };
    const { collector, handler } = await setUp(options, [[503], [503], [503]]);
    logNumbers(3);
    await expect.poll(collector.losses, PATIENT).toEqual({ "retries-exhausted": 3 });
    expect(handler.dropped).toBe(3);
  });

  test("gives up on a collector that refuses the report too", async () => {
    vi.useFakeTimers();
    watchConsole();
    const fetch = vi.fn(async () => ({
      status: 403,
      headers: new Headers(),
      text: async () => "",
    }));
    vi.stubGlobal("fetch", fetch);
    const handler = new HttpHandler({ url: "http://localhost/logs", reportLosses: true });
    getLogger().addHandler(handler);
    log.error("one");
    await vi.advanceTimersByTimeAsync(3_600_000);
    expect([fetch.mock.calls.length, handler.dropped, vi.getTimerCount()]).toEqual([11, 1, 0]);
    await shutdown();
  });

  test("is a log record in OTLP too", async () => {
    const { collector } = await setUp({ reportLosses: true }, [[400]], OtlpHandler);
    logNumbers(2);
    await flush();
    const [{ scope, logRecords }] = collector.records()[0].resourceLogs[0].scopeLogs;
    expect(scope.name).toBe("logtree.losses");
    expect(logRecords[0].attributes).toEqual([
      { key: "lostRecords", value: { intValue: "2" } },
      { key: "lossReason", value: { stringValue: "refused" } },
    ]);
  });
});

test("persist without IndexedDB is reported once, and works from memory", async () => {
  const { collector, reports } = await setUp({ persist: true, batchSize: 1 });
  logNumbers(3);
  await flush();
  expect(collector.messages()).toEqual(numbers(3));
  expect(reports()).toEqual([expect.stringContaining("keeps its queue in memory")]);
});

test.each([
  [{ persist: "yes" }, "persist must be"],
  [{ persist: { maxAge: 1 } }, 'no option "maxAge"'],
  [{ persist: { maxBytes: 0 } }, "persist.maxBytes"],
  [{ compress: "br" }, "compress must be"],
  [{ reportLosses: 1 }, "reportLosses must be"],
  [{ headers: Promise.resolve({}) }, "Give a function"],
])("%j is refused at once", (options, message) => {
  expect(() => new HttpHandler({ url: "http://localhost/logs", ...options })).toThrow(message);
});

describe("logtree/config", () => {
  const classes = { authHeaders: async () => ({ "X-Key": "k" }) };

  async function expectAllOptions(collector) {
    const calls = watchConsole();
    logNumbers(2);
    await flush();
    expect(collector.requests[0].headers).toMatchObject({
      "x-key": "k",
      "content-encoding": "gzip",
    });
    expect(collector.losses()).toEqual({ "queue-full": 1 });
    expect(calls.join()).toContain("no IndexedDB");
  }

  test("takes the options as text and in Python's spelling", async () => {
    const collector = await serve();
    const remote = {
      class: "HttpHandler",
      url: collector.url,
      headers: "ext://authHeaders",
      persist: { max_bytes: "10*1024" },
      report_losses: "yes",
      compress: "true",
      max_queue: 1,
    };
    configure({ version: 1, handlers: { remote }, root: { handlers: ["remote"] } }, { classes });
    await expectAllOptions(collector);
  });

  test("takes them from an INI file", async () => {
    const collector = await serve();
    const kwargs = `{"url": "${collector.url}", "headers": authHeaders, "persist": True, "report_losses": True, "compress": True, "max_queue": 1}`;
    const lines = ["[loggers]", "keys=root", "[handlers]", "keys=remote", "[formatters]", "keys="];
    lines.push("[logger_root]", "handlers=remote");
    lines.push("[handler_remote]", "class=HttpHandler", `kwargs=${kwargs}`);
    fileConfig(lines.join("\n"), { classes });
    await expectAllOptions(collector);
  });

  test("names an option that is wrong", () => {
    const remote = { class: "OtlpHandler", url: "http://localhost/v1/logs", compress: "brotli" };
    expect(() => configure({ version: 1, handlers: { remote } })).toThrow(
      "compress: must be true or false",
    );
  });
});
