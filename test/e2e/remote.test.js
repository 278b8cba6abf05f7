import { expect, test } from "vitest";
import { addCollector } from "./support/collector.js";
import { inBothBrowsers } from "./support/session.js";
import { crossSite } from "./support/site.js";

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
    for (const { body } of collector.requests) expect(body.length).toBeLessThanOrEqual(8000);
  });

  const allMessages = (...collectors) => collectors.flatMap((each) => each.messages());

  test("on leaving, errors go first, past a huge record and beside the app's beacons", async () => {
    const [chatty, grave, beacons] = [0, 1, 2].map(() => addCollector(s.site));
    await s.tab.goto(
      s.site.page(`import { HttpHandler } from "/lib/remote.js";
        import { HttpHandler as OfCopy } from "/copy/remote.js";
        const beacon = (size) => navigator.sendBeacon("${beacons.url}", "x".repeat(size));
        const wait = { flushIntervalMs: 600_000, batchSize: 1000 };
        const padding = ". ".repeat(500);
        getLogger().setLevel("info");
        getLogger("a").addHandler(new HttpHandler({ url: "${chatty.url}", ...wait }));
        getLogger("b").addHandler(new OfCopy({ url: "${grave.url}", ...wait }));
        addEventListener("pagehide", () => beacon(10_000), { capture: true });
        getLogger("a").error("huge", Object.fromEntries([..."abcdefgh"].map((key) => [key, padding.repeat(9)])));
        for (const name of "ab") for (let n = 0; n < 100; n++) getLogger(name).info("ping", { padding });
        for (const name of "ab") getLogger(name).error("failed " + name, { padding });
        addEventListener("pagehide", () => beacon(5000));`),
    );
    await s.tab.goto(s.site.html("elsewhere"));
    await expect
      .poll(() => allMessages(chatty, grave))
      .toEqual(expect.arrayContaining(["failed a", "failed b"]));
    await expect.poll(() => allMessages(chatty, grave).length).toBeGreaterThan(35);
    await expect.poll(() => beacons.requests.length).toBe(2);
  });

  test("what a closing page cannot send is counted", async () => {
    const collector = addCollector(s.site);
    await s.tab.goto(
      s.site.page(`import { HttpHandler } from "/lib/remote.js";
        const handler = new HttpHandler({ url: "${collector.url}", flushIntervalMs: 600_000 });
        getLogger().addHandler(handler);
        if (!sessionStorage.dropped) {
          for (let n = 0; n < 90; n++) getLogger().error("x", { padding: ". ".repeat(500) });
          addEventListener("pagehide", () => (sessionStorage.dropped = handler.dropped));
        }`),
    );
    await s.tab.reload();
    const dropped = await s.tab.inPage(() => Number(sessionStorage.dropped));
    expect(dropped).toBeGreaterThan(0);
    await expect.poll(() => collector.messages().length).toBe(90 - dropped);
  });

  const failureOf = async (options) => {
    await open("HttpHandler", options);
    return s.tab.inPage(async () => {
      const reports = [];
      console.error = (text) => reports.push(text);
      window.log.error("one");
      await window.logtree.flush();
      return [window.handler.dropped, ...reports];
    });
  };

  test("a redirect to a sign-in page is reported and counted", async () => {
    const signIn = s.site.html("Sign in");
    const { url } = addCollector(s.site, [[302, { location: signIn }]]);
    expect(await failureOf({ url })).toEqual([1, expect.stringContaining(signIn)]);
  });

  test("the report of a collector without CORS headers hints at them", async () => {
    const url = crossSite(addCollector(s.site).url);
    expect(await failureOf({ url, maxRetries: 0 })).toEqual([1, expect.stringContaining("CORS")]);
  });

  test("with the manual's CORS headers, a refusal's reason is read from another origin", async () => {
    const cors = {
      "access-control-allow-origin": s.site.origin,
      "access-control-allow-headers": "content-type",
      "access-control-expose-headers": "retry-after, date",
    };
    const { url } = addCollector(s.site, [
      [204, cors],
      [400, cors, "no tenant"],
    ]);
    expect(await failureOf({ url: crossSite(url) })).toEqual([
      1,
      expect.stringContaining("400 (no tenant)"),
    ]);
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

  /** A collector on another origin whose answers allow this one, but which fails any preflight. */
  const addPreflightless = (preflight = [501]) =>
    addCollector(s.site, ({ method }) =>
      method === "OPTIONS" ? preflight : [200, { "access-control-allow-origin": "*" }],
    );

  test.each([[[501]], ["stall"]])(
    "a preflight that gets %j is reported with a remedy that works",
    async (preflight) => {
      const collector = addPreflightless(preflight);
      const url = crossSite(collector.url);
      await open("HttpHandler", { url });
      await s.tab.inPage(() => void (console.error = (text) => (window.report = text)));
      await logNumbers(1);
      const report = () => s.tab.inPage(() => window.report ?? "");
      await expect.poll(report).toContain("CORS preflight");
      expect(await s.tab.inPage(() => window.handler.dropped)).toBe(0);
      const headers = JSON.parse(/headers: (\{.*?})/.exec(await report())[1]);
      await open("HttpHandler", { url, headers });
      await logNumbers(2);
      await expect.poll(collector.messages).toEqual(numbers(2));
    },
  );

  test("compress sends gzip", async () => {
    const collector = addCollector(s.site);
    await open("HttpHandler", { url: collector.url, compress: true });
    await logNumbers(100);
    await expect.poll(collector.messages).toEqual(numbers(100));
    expect(collector.requests[0].headers["content-encoding"]).toBe("gzip");
  });

  test("compress costs no record where its header fails the preflight", async () => {
    const collector = addPreflightless();
    const headers = { "Content-Type": "text/plain" };
    expect(await failureOf({ url: crossSite(collector.url), headers, compress: true })).toEqual([
      0,
      expect.stringContaining("sends uncompressed"),
    ]);
    expect(collector.messages()).toEqual(["one"]);
  });

  test.each([
    ["a fresh token that is at hand", "async () => ({ authorization: `t${await ++asked}` })", "t2"],
    [
      "the last token if the next is slow",
      "() => new Promise((resolve) => ++asked === 1 && resolve({ authorization: 't1' }))",
      "t1",
    ],
  ])("a page that is left sends with %s", async (_, headers, token) => {
    const collector = addCollector(s.site);
    await s.tab.goto(
      s.site.page(`import { HttpHandler } from "/lib/remote.js";
        let asked = 0;
        const options = { headers: ${headers}, compress: true, flushIntervalMs: 600_000 };
        getLogger().addHandler(new HttpHandler({ url: "${collector.url}", ...options }));`),
    );
    await s.tab.inPage(async () => {
      window.logtree.getLogger().error("first");
      await window.logtree.flush();
      window.logtree.getLogger().error("last");
    });
    await s.tab.goto(s.site.html("elsewhere"));
    await expect.poll(collector.messages).toEqual(["first", "last"]);
    expect(collector.requests[1].headers.authorization).toBe(token);
  });

  test("a request that still waits for its headers is sent when the page is left", async () => {
    const collector = addCollector(s.site);
    await s.tab.goto(
      s.site.page(`import { HttpHandler } from "/lib/remote.js";
        let asked = 0;
        const headers = () => (asked++ ? {} : new Promise(() => {}));
        getLogger().addHandler(new HttpHandler({ url: "${collector.url}", headers, batchSize: 1 }));
        getLogger().error("waiting");`),
    );
    await s.tab.goto(s.site.html("elsewhere"));
    await expect.poll(collector.messages).toEqual(["waiting"]);
  });

  test("with reportLosses, a closing page tells the collector what it could not send", async () => {
    const collector = addCollector(s.site);
    await open("HttpHandler", { url: collector.url, flushIntervalMs: 600_000, reportLosses: true });
    await logNumbers(90, 500);
    await s.tab.reload();
    await expect.poll(() => collector.messages().length + collector.losses()["page-left"]).toBe(90);
  });
});
