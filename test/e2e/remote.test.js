import { expect, test } from "vitest";
import { addCollector } from "./support/collector.js";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("collectors", (s) => {
  const open = (handler, options) =>
    s.tab.goto(
      s.site.page(`import { ${handler} } from "/lib/remote.js";
        window.handler = new ${handler}(${JSON.stringify(options)});
        window.log = getLogger("a");
        log.addHandler(handler);`),
    );
  const logNumbers = (count, padding = 0) =>
    s.tab.inPage(
      (total, width) =>
        void Array.from({ length: total }, (_, n) =>
          window.log.error(String(n), { padding: ". ".repeat(width) }),
        ),
      count,
      padding,
    );
  const numbers = (count) => Array.from({ length: count }, (_, n) => String(n));

  test("a server that fails, stalls and recovers gets everything once, in order", async () => {
    const collector = addCollector(s.site, [[503], "stall", [429, { "retry-after": "1" }]]);
    await open("HttpHandler", {
      url: collector.url,
      headers: { "X-Team": "shop" },
      batchSize: 10,
      retryDelayMs: 10,
      timeoutMs: 1000,
    });
    await logNumbers(25);
    await expect.poll(collector.messages).toEqual(numbers(25));
    const [, , limited, next] = collector.requests;
    expect(next.time - limited.time).toBeGreaterThanOrEqual(990);
    expect(next.headers).toMatchObject({
      "x-team": "shop",
      "content-type": "application/x-ndjson",
    });
    expect(await s.tab.inPage(() => window.handler.dropped)).toBe(0);
  });

  test("it waits while offline, and counts what its queue could not hold", async () => {
    const collector = addCollector(s.site);
    await open("HttpHandler", { url: collector.url, maxQueue: 5, batchSize: 1, timeoutMs: 300 });
    await s.tab.inPage(
      () => void Object.defineProperty(navigator, "onLine", { value: false, configurable: true }),
    );
    await logNumbers(8);
    await s.tab.inPage(() => window.logtree.flush());
    expect(collector.requests).toEqual([]);
    await s.tab.inPage(() => delete navigator.onLine && dispatchEvent(new Event("online")));
    await expect.poll(collector.messages).toEqual(numbers(8).slice(3));
    expect(await s.tab.inPage(() => window.handler.dropped)).toBe(3);
  });

  test("leaving the page sends what fits the keepalive budget", async () => {
    const collector = addCollector(s.site);
    await open("HttpHandler", { url: collector.url, flushIntervalMs: 600_000 });
    await logNumbers(90, 500);
    await s.tab.goto(s.site.html("elsewhere"));
    await expect.poll(() => collector.messages().length).toBeGreaterThan(40);
    expect(collector.requests[0].body.length).toBeLessThan(65_536);
  });

  test("OTLP retries only what its specification allows, and shutdown waits for it", async () => {
    const partial = [200, {}, '{"partialSuccess":{"rejectedLogRecords":"1"}}'];
    const collector = addCollector(s.site, [[500], [502], partial]);
    await open("OtlpHandler", { url: collector.url, batchSize: 2, retryDelayMs: 10 });
    await logNumbers(4);
    expect(
      await s.tab.inPage(() => window.logtree.shutdown().then(() => window.handler.dropped)),
    ).toBe(3);
    const bodies = collector.requests.map(({ body }) =>
      JSON.parse(body)
        .resourceLogs[0].scopeLogs[0].logRecords.map((record) => record.body.stringValue)
        .join(),
    );
    expect(bodies).toEqual(["0,1", "2,3", "2,3"]);
  });
});
