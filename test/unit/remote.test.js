import { expect, onTestFinished, test, vi } from "vitest";
import { flush, getLogger, shutdown } from "../../page-lib/index.js";
import { HttpHandler, OtlpHandler } from "../../page-lib/remote/index.js";
import { addCollector } from "../e2e/support/collector.js";
import { startSite } from "../e2e/support/site.js";
import { watchConsole } from "./support.js";

const log = getLogger("a");
const PATIENT = { timeout: 30_000, interval: 5 };

function attach(options, Remote = HttpHandler) {
  const handler = new Remote({ url: "http://localhost/logs", ...options });
  getLogger().addHandler(handler);
  return handler;
}

async function serve() {
  const site = await startSite();
  onTestFinished(site.close);
  return site;
}

/** What is reported when one record meets this answer. */
async function outcomeOf(site, answer, Remote) {
  const reports = watchConsole();
  const handler = attach({ url: addCollector(site, [answer]).url }, Remote);
  log.error("one");
  await flush();
  return [handler.dropped, ...reports.map(([, text]) => text)];
}

test.each([301, 302, 303, 307, 308])("a %d to a sign-in page is no delivery", async (status) => {
  const site = await serve();
  const signIn = site.html("Sign in");
  expect(await outcomeOf(site, [status, { location: `${signIn}?state=abc` }])).toEqual([
    1,
    expect.stringContaining(`redirected to ${signIn}, which answered 200`),
  ]);
});

test("a 307 to a collector that acknowledges the body is a delivery", async () => {
  const site = await serve();
  const moved = addCollector(site, [[204]]);
  expect(await outcomeOf(site, [307, { location: moved.url }])).toEqual([0]);
  expect(moved.requests[0].body).toContain('"one"');
});

test("a refusal's reason is reported, short and redacted", async () => {
  const reason = `no tenant\nfor password=${"hunter"}2222 ${"and so on ".repeat(999)}`;
  const [dropped, report] = await outcomeOf(await serve(), [400, {}, reason]);
  expect(dropped).toBe(1);
  expect(report).toContain("answered 400 (no tenant for password=[redacted");
  expect(report.length).toBeLessThan(450);
});

test("the reason of OTLP's partial success is reported", async () => {
  const partial = '{"partialSuccess":{"rejectedLogRecords":"1","errorMessage":"too old"}}';
  expect(await outcomeOf(await serve(), [200, {}, partial], OtlpHandler)).toEqual([
    1,
    expect.stringContaining("too old"),
  ]);
});

test.each([HttpHandler, OtlpHandler])("%o keeps requests under maxBatchBytes", async (Remote) => {
  const collector = addCollector(await serve());
  attach({ url: collector.url, maxBatchBytes: 2000 }, Remote);
  for (let n = 0; n < 20; n++) getLogger(`é${n}`).error("paid ".padEnd(200, "€"));
  await flush();
  expect(collector.accepted().join().match(/paid/g)).toHaveLength(20);
  for (const body of collector.accepted()) expect(Buffer.byteLength(body)).toBeLessThan(2001);
});

/** Stubs `fetch` with a collector that answers after a time, under the app's `wrap`. */
function stubCollector(wrap = (send) => send, latencyMs = 20) {
  const bodies = [];
  const send = async (_, { body }) => {
    bodies.push(body);
    if (latencyMs) await new Promise((resolve) => setTimeout(resolve, latencyMs));
    return { status: 200, headers: new Headers(), text: async () => "" };
  };
  vi.stubGlobal("fetch", wrap(send));
  const text = async () => (await Promise.all(bodies.map((body) => body.text()))).join("");
  return { bodies, count: async (word) => (await text()).split(word).length - 1 };
}

/** Ends the last requests here, where what a wrapper logs of them reaches no later test. */
async function settle() {
  watchConsole();
  await Promise.all([shutdown(), vi.isFakeTimers() && vi.runAllTimersAsync()]);
}

const after = (react) => (send) => async (url, init) => {
  const response = await send(url, init);
  react(url, response);
  return response;
};
const logResponse = (url, { status }) => log.warning("%s answered %d", url, status);
const WRAPPERS = {
  "before the request": (send) => (url, init) => (log.warning("sending"), send(url, init)),
  "on the response": after(logResponse),
  "on both": (send) => (url, init) => (log.warning("sending"), after(logResponse)(send)(url, init)),
  "a second later": after((...args) => setTimeout(logResponse, 1000, ...args)),
  "soon after, naming nothing": after(() => setTimeout(() => log.warning("done"), 30)),
};

const eachWrapper = Object.keys(WRAPPERS).flatMap((when) => [
  [when, {}],
  [when, { batchSize: 1, flushIntervalMs: 0 }],
]);

test.each(eachWrapper)(
  "a fetch wrapper that logs %s sustains no loop: %j",
  async (when, options) => {
    vi.useFakeTimers();
    const collector = stubCollector(WRAPPERS[when]);
    const handler = attach(options);
    for (let round = 1; round <= 5; round++) {
      const before = collector.bodies.length;
      log.error("ordinary");
      await vi.advanceTimersByTimeAsync(1000);
      expect(await collector.count("ordinary")).toBe(round);
      await vi.advanceTimersByTimeAsync(60_000);
      expect(collector.bodies.length - before).toBeLessThanOrEqual(12);
      expect(vi.getTimerCount()).toBe(0);
    }
    expect(handler.dropped).toBe(0);
    await settle();
  },
);

test("two handlers do not keep each other going", async () => {
  vi.useFakeTimers();
  const collector = stubCollector(WRAPPERS["on the response"]);
  attach({ flushIntervalMs: 300 });
  attach({ url: "http://localhost/v1/logs", flushIntervalMs: 700 }, OtlpHandler);
  log.error("ordinary");
  await vi.advanceTimersByTimeAsync(60_000);
  expect(collector.bodies.length).toBeLessThan(12);
  expect(vi.getTimerCount()).toBe(0);
  await settle();
});

test("a flush under a wrapper that logs is one request", async () => {
  const collector = stubCollector(WRAPPERS["on both"], 0);
  attach();
  log.error("ordinary");
  await flush();
  expect(collector.bodies).toHaveLength(1);
  await settle();
});

test.each([5, 300, 1200])(
  "steady logging is not taken for a loop when requests take %d ms",
  async (latencyMs) => {
    vi.useFakeTimers();
    const collector = stubCollector(undefined, latencyMs);
    attach({ flushIntervalMs: 50 });
    for (let n = 1; n <= 200; n++) {
      log.error("tick");
      await vi.advanceTimersByTimeAsync(50);
      if (n % 20) continue;
      expect(n - (await collector.count("tick"))).toBeLessThan((latencyMs + 400) / 50);
    }
    await vi.advanceTimersByTimeAsync(5000);
    expect(await collector.count("tick")).toBe(200);
  },
);

test("a slow collector does not hold back the records of another", async () => {
  vi.useFakeTimers();
  const slow = (send) => async (url, init) =>
    url.endsWith("slow")
      ? new Promise((resolve) => setTimeout(resolve, 3000, new Response()))
      : send(url, init);
  const collector = stubCollector(slow);
  attach({ url: "http://localhost/slow", flushIntervalMs: 50 });
  attach({ flushIntervalMs: 50 });
  for (let n = 1; n <= 40; n++) {
    log.error("tick");
    await vi.advanceTimersByTimeAsync(700);
    expect(n - (await collector.count("tick"))).toBeLessThanOrEqual(1);
  }
  await settle();
});

test("a wait that began on fake timers ends after they are taken out", async () => {
  const collector = stubCollector(undefined, 0);
  attach({ flushIntervalMs: 20 });
  vi.useFakeTimers();
  log.error("one");
  vi.useRealTimers();
  await expect.poll(() => collector.count("one"), PATIENT).toBe(1);
});

test("a clock that is set back does not prolong the wait after a failure", async () => {
  const collector = addCollector(await serve(), [[503]]);
  attach({ url: collector.url, batchSize: 1, retryDelayMs: 50 });
  let time = Date.now();
  vi.spyOn(Date, "now").mockImplementation(() => (time -= 3_600_000));
  log.error("one");
  await expect.poll(collector.messages, PATIENT).toEqual(["one"]);
});

test("a request ends in time under a wrapper that drops the signal", async () => {
  watchConsole();
  vi.stubGlobal("fetch", () => new Promise(() => {}));
  const handler = attach({ batchSize: 1, timeoutMs: 20, maxRetries: 0 });
  log.error("one");
  await expect.poll(() => handler.dropped, PATIENT).toBe(1);
});
