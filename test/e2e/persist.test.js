import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { addCollector } from "./support/collector.js";
import { inBothBrowsers } from "./support/session.js";

const SAMPLE = JSON.parse(
  readFileSync(new URL("../fixtures/formats/delivery-queue-1.json", import.meta.url), "utf8"),
);
const CENTURY_MS = 100 * 365 * 86_400_000;

const numbers = (count, prefix = "") => Array.from({ length: count }, (_, n) => prefix + n);

/** Runs in the page. */
const readDatabase = () =>
  new Promise((resolve) => {
    const request = indexedDB.open("logtree-delivery");
    request.onsuccess = () => {
      const transaction = request.result.transaction(["sessions", "records"]);
      const [sessions, records] = ["sessions", "records"].map((name) =>
        transaction.objectStore(name).getAll(),
      );
      transaction.oncomplete = () =>
        resolve({ sessions: sessions.result, records: records.result });
      request.result.close();
    };
  });

/** Runs in the page. It follows docs/formats.md, and uses nothing of the library. */
const writeDatabase = ({ database, version, sessions, records }) =>
  new Promise((resolve) => {
    const request = indexedDB.open(database, version);
    request.onupgradeneeded = () => {
      const sessionStore = request.result.createObjectStore("sessions", { keyPath: "id" });
      const recordStore = request.result.createObjectStore("records", { keyPath: "key" });
      recordStore.createIndex("session", "session");
      sessions.forEach((row) => sessionStore.put(row));
      records.forEach((row) => recordStore.put(row));
    };
    request.onsuccess = () => resolve(request.result.close());
  });

inBothBrowsers("persist", (s) => {
  /** A collector that answers 503 until `isUp` is set. */
  function addDownCollector() {
    const collector = addCollector(s.site, () => [collector.isUp ? 200 : 503]);
    return collector;
  }

  const setUpCode = (options, { handler = "HttpHandler", before = "" } = {}) =>
    `import { ${handler} } from "/lib/remote.js";
    self.reports = [];
    console.error = (text) => reports.push(text);
    ${before}
    self.handler = new ${handler}(${JSON.stringify({ persist: true, reportLosses: true, flushIntervalMs: 20, ...options })});
    self.log = getLogger("a");
    log.addHandler(handler);`;
  const pageWith = (options, more) => s.site.page(setUpCode(options, more));
  /** A `flush()` waits until storage is open. */
  async function open(url, tab = s.tab) {
    await tab.goto(url);
    await tab.inPage(() => window.logtree.flush());
  }
  const logAll = (messages, tab = s.tab) =>
    tab.inPage((all) => all.forEach((message) => window.log.error(message)), messages);
  const stored = (tab = s.tab) => tab.inPage(readDatabase);
  const storedCount = async (tab) => (await stored(tab)).records.length;
  const reports = () => s.tab.inPage(() => window.reports);
  const expectEmptyStorage = (tab) =>
    expect.poll(() => stored(tab)).toEqual({ sessions: [], records: [] });

  /** No retry comes by itself, so none is under way when the page is left. */
  const NO_RETRY = { retryDelayMs: 600_000 };

  test("reloads during an outage lose nothing, and keep the order", async () => {
    const collector = addDownCollector();
    const page = pageWith({ url: collector.url, timeoutMs: 1000, ...NO_RETRY });
    for (const prefix of "abc") {
      await open(page);
      await logAll(numbers(30, prefix));
    }
    await s.tab.goto(s.site.html("elsewhere"));
    collector.isUp = true;
    await s.tab.goto(page);
    await expect.poll(collector.messages).toEqual([..."abc"].flatMap((each) => numbers(30, each)));
    await expectEmptyStorage();
    expect(collector.losses()).toEqual({});
  });

  test("what is logged up to the last moment of a page arrives exactly once", async () => {
    const collector = addCollector(s.site);
    await open(pageWith({ url: collector.url, flushIntervalMs: 600_000 }));
    await s.tab.inPage(() => {
      addEventListener("pagehide", () => window.log.error("leaving"));
      setTimeout(() => {
        window.log.error("reloading");
        location.reload();
      });
    });
    await expect.poll(() => collector.messages().sort()).toEqual(["leaving", "reloading"]);
    await expectEmptyStorage();
    expect(collector.messages()).toHaveLength(2);
  });

  test("a page that is left before its database opens loses nothing", async () => {
    const collector = addDownCollector();
    const options = { url: collector.url, ...NO_RETRY };
    const before = "IDBFactory.prototype.open = () => ({});";
    await s.tab.goto(
      s.site.page(
        `${setUpCode({ ...options, flushIntervalMs: 600_000 }, { before })} log.error("early");`,
      ),
    );
    await s.tab.goto(s.site.html("elsewhere"));
    const [spilled] = await s.tab.inPage(() => Object.values(localStorage));
    expect(JSON.parse(spilled)).toMatchObject({
      session: { losses: {} },
      records: [{ logger: "a" }],
    });
    collector.isUp = true;
    await open(pageWith(options));
    expect(collector.messages()).toEqual(["early"]);
    expect(await s.tab.inPage(() => localStorage.length)).toBe(0);
    await expectEmptyStorage();
  });

  test("going back to a page neither loses nor doubles its records", async () => {
    const collector = addCollector(s.site);
    const page = pageWith({ url: collector.url, flushIntervalMs: 600_000 });
    await open(page);
    await logAll(["before"]);
    await s.tab.goto(s.site.html("elsewhere"));
    await s.tab.inPage(() => void setTimeout(() => history.back()));
    await expect.poll(collector.messages).toEqual(["before"]);
    await logAll(["after"]);
    await s.tab.inPage(() => window.logtree.flush());
    await expectEmptyStorage();
    expect(collector.messages()).toEqual(["before", "after"]);
  });

  test("after a crash, what was stored is sent and what had no room is counted", async () => {
    const collector = addDownCollector();
    const options = { url: collector.url, persist: { maxBytes: 2000 }, ...NO_RETRY };
    // A worker that is terminated gets no event, just like a page that crashes.
    const worker = s.site.script(`${setUpCode(options)}
      await logtree.flush();
      for (let n = 0; n < 50; n++) log.error(String(n));
      postMessage("logged");`);
    await s.tab.goto(s.site.html("host"));
    await s.tab.inPage(
      (url) =>
        new Promise((resolve) => {
          window.worker = new Worker(url, { type: "module" });
          window.worker.onmessage = () => resolve();
        }),
      worker,
    );
    await expect.poll(storedCount).toBeGreaterThan(0);
    await expect.poll(() => collector.requests.length).toBe(1);
    const { records } = await stored();
    expect(records.reduce((sum, { bytes }) => sum + bytes, 0)).toBeLessThanOrEqual(2000);
    await s.tab.inPage(() => window.worker.terminate());
    collector.isUp = true;
    await s.tab.goto(pageWith(options));
    await expect.poll(collector.losses).toEqual({ "storage-full": 50 - records.length });
    await expect.poll(collector.messages).toEqual(numbers(50).slice(-records.length));
  });

  test("records logged offline are stored redacted, without headers or the address", async () => {
    const collector = addCollector(s.site);
    const secret = randomUUID();
    const options = { url: `${collector.url}?key=${secret}`, headers: { "X-Key": secret } };
    const before = 'Object.defineProperty(navigator, "onLine", { value: false });';
    await open(pageWith(options, { before }));
    await s.tab.inPage((password) => window.log.error("offline", { password }), secret);
    await expect.poll(storedCount).toBe(1);
    const content = await stored();
    expect(JSON.stringify(content)).not.toContain(secret);
    // What is written today has the fields of the frozen sample.
    for (const store of ["sessions", "records"])
      expect(Object.keys(content[store][0]).sort()).toEqual(Object.keys(SAMPLE[store][0]).sort());
    await s.tab.goto(pageWith(options));
    await expect.poll(collector.messages).toEqual(["offline"]);
  });

  test("tabs do not block each other, and just one takes over from a tab that closes", async () => {
    const collector = addCollector(s.site, ({ body }) =>
      body.includes("stuck") && !collector.isUp ? [503] : [200],
    );
    const page = pageWith({ url: collector.url, ...NO_RETRY });
    const [second, closing] = [await s.browser.newTab(), await s.browser.newTab()];
    onTestFinished(() => second.close());
    await open(page, closing);
    await logAll(numbers(20, "stuck"), closing);
    await expect.poll(() => collector.requests.length).toBe(1);
    for (const [name, tab] of Object.entries({ first: s.tab, second })) {
      await open(page, tab);
      await logAll([name], tab);
      await expect.poll(collector.messages).toContain(name);
    }
    await closing.close();
    collector.isUp = true;
    await s.tab.inPage(() => window.logtree.flush());
    await second.inPage(() => window.logtree.flush());
    await expect.poll(collector.messages).toEqual(["first", "second", ...numbers(20, "stuck")]);
    await expectEmptyStorage();
    expect(collector.messages()).toHaveLength(22);
  });

  test("shutdown leaves what it could not send for the next handler", async () => {
    const collector = addDownCollector();
    const page = pageWith({ url: collector.url, timeoutMs: 1000, ...NO_RETRY });
    await open(page);
    await logAll(["kept"]);
    expect(
      await s.tab.inPage(() => window.logtree.shutdown().then(() => window.handler.dropped)),
    ).toBe(0);
    collector.isUp = true;
    await s.tab.goto(page);
    await expect.poll(collector.messages).toEqual(["kept"]);
  });

  test.each([
    [
      "refused",
      'IDBFactory.prototype.open = () => { throw new DOMException("no", "SecurityError"); };',
    ],
    [
      "full",
      'IDBObjectStore.prototype.put = () => { throw new DOMException("no", "QuotaExceededError"); };',
    ],
    ["aborting", "IDBTransaction.prototype.commit = IDBTransaction.prototype.abort;"],
  ])("storage that is %s is reported once, and the handler works from memory", async (_, fault) => {
    const collector = addCollector(s.site);
    const before = `${fault} onerror = onunhandledrejection = () => reports.push("uncaught");`;
    await open(pageWith({ url: collector.url }, { before }));
    for (const prefix of "ab") {
      await logAll(numbers(3, prefix));
      await s.tab.inPage(() => window.logtree.flush());
    }
    expect(collector.messages()).toEqual([...numbers(3, "a"), ...numbers(3, "b")]);
    expect(await reports()).toEqual([expect.stringContaining("keeps its queue in memory")]);
  });

  async function openSample(sample, options, more) {
    const collector = addCollector(s.site);
    await s.tab.goto(s.site.html("empty"));
    await s.tab.inPage(writeDatabase, sample);
    const persist = { name: "sample", maxAgeMs: CENTURY_MS, ...options };
    await open(pageWith({ url: collector.url, persist }, more));
    return collector;
  }

  test("the frozen sample of version 1 opens in HttpHandler", async () => {
    const collector = await openSample(SAMPLE);
    expect(collector.messages()).toEqual(["declined", "déclinée"]);
    expect(collector.losses()).toEqual({ "queue-full": 12, "storage-full": 3 });
  });

  test("the frozen sample of version 1 opens in OtlpHandler, with its own resource", async () => {
    const collector = await openSample(SAMPLE, {}, { handler: "OtlpHandler" });
    const [{ resource, scopeLogs }] = collector.records()[0].resourceLogs;
    expect(resource.attributes[0].value).toEqual({ stringValue: "shop-1.0" });
    expect(scopeLogs).toMatchObject([
      { scope: { name: "shop.cart" }, logRecords: [{ body: { stringValue: "declined" } }] },
    ]);
  });

  test("version 1 of what waits in localStorage and sessionStorage opens", async () => {
    const collector = addCollector(s.site);
    const [session] = SAMPLE.sessions;
    const records = SAMPLE.records.filter((record) => record.session === session.id);
    await s.tab.goto(s.site.html("empty"));
    await s.tab.inPage(
      (left) => {
        localStorage.setItem(`logtree:delivery:1:${left.session.id}`, JSON.stringify(left));
        sessionStorage.setItem(`logtree:losses:1:${left.session.queue}`, '{"page-left":5}');
      },
      { session, records },
    );
    await open(pageWith({ url: collector.url, persist: { name: "sample", maxAgeMs: CENTURY_MS } }));
    expect(collector.messages()).toEqual(["declined", "déclinée"]);
    await expect
      .poll(collector.losses)
      .toEqual({ "page-left": 5, "queue-full": 12, "storage-full": 3 });
  });

  test("records past their age are counted, and those of a forgotten queue are deleted", async () => {
    const sessions = SAMPLE.sessions.map((session) => ({ ...session, expires: 0 }));
    const records = SAMPLE.records.map((record) => ({ ...record, time: 0 }));
    const collector = await openSample({ ...SAMPLE, sessions, records }, { maxAgeMs: 60_000 });
    expect(collector.messages()).toEqual([]);
    expect(collector.losses()).toMatchObject({ expired: 2 });
    await expectEmptyStorage();
  });

  test("a damaged record costs only itself", async () => {
    const records = SAMPLE.records.with(0, { ...SAMPLE.records[0], text: null });
    const collector = await openSample({ ...SAMPLE, records });
    expect(collector.messages()).toEqual(["déclinée"]);
    expect(collector.losses()).toMatchObject({ "storage-full": 4 });
  });

  test("a later release's database is reported and left alone", async () => {
    const collector = await openSample({ ...SAMPLE, version: 2 });
    await logAll(["new"]);
    await expect.poll(collector.messages).toEqual(["new"]);
    expect(await reports()).toEqual([expect.stringContaining("later release")]);
    expect(await storedCount()).toBe(SAMPLE.records.length);
  });

  test("without it, reportLosses tells of a reload during an outage from the next page", async () => {
    const collector = addDownCollector();
    const page = pageWith({ url: collector.url, persist: false, ...NO_RETRY });
    await open(page);
    await logAll(numbers(7));
    await expect.poll(async () => (await reports()).join()).toContain("keeps trying");
    collector.isUp = true;
    await s.tab.reload();
    await expect.poll(collector.losses).toEqual({ "page-left": 7 });
    expect(collector.messages()).toEqual([]);
  });
});
