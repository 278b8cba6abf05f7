import { expect, test } from "vitest";
import { usePanel } from "./support/panel.js";
import { inBothBrowsers, stopBackground } from "./support/session.js";
import { crossSite } from "./support/site.js";

const ECHO =
  'getLogger("a"); addEventListener("message", ({ data }) => getLogger("a").debug("heard %s", data));';

inBothBrowsers("sources", (s) => {
  const addFrame = (src, attributes = {}) =>
    s.tab.inPage(
      (url, more) =>
        void document.body.append(
          Object.assign(document.createElement("iframe"), { src: url, ...more }),
        ),
      src,
      attributes,
    );

  test("frames, late, cross-site and sandboxed, each have a tree and obey the panel", async () => {
    const inner = s.site.page(ECHO);
    await s.inspect(s.site.html(`<iframe name="early" src="${inner}"></iframe>`));
    await expect.poll(s.panel.sources).toEqual(["frame early"]);
    await addFrame(crossSite(inner), { name: "foreign" });
    await addFrame(inner, { name: "sandboxed", sandbox: "allow-scripts" });
    await expect
      .poll(async () => (await s.panel.sources()).sort())
      .toEqual(["frame early", "frame foreign", "frame sandboxed"]);
    for (const name of ["foreign", "sandboxed"]) {
      await s.panel.setLevel("a", "DEBUG", `frame ${name}`);
      await expect
        .poll(() => s.panel.text(`[data-source="frame ${name}"][data-logger="a"]`))
        .toContain("DEBUG by panel");
    }
    await s.tab.inPage(() =>
      document
        .querySelectorAll("iframe")
        .forEach((frame) => frame.contentWindow.postMessage(frame.name, "*")),
    );
    await expect
      .poll(async () => (await s.panel.messages()).sort())
      .toEqual(["heard foreign", "heard sandboxed"]);
    await s.panel.press("Reset all");
    await s.tab.inPage(() => document.querySelector("[name=foreign]").remove());
    await expect.poll(s.panel.sources).not.toContain("frame foreign");
  });

  test("a worker needs one line, obeys, and the app's messages are undisturbed", async () => {
    const worker = s.site.script(
      `${ECHO} onmessage = ({ data }) => postMessage("got " + data); getLogger("a").error("started");`,
    );
    await s.inspect(
      s.site.page(`window.replies = [];
        window.worker = logtree.connectWorker(new Worker("${worker}", { type: "module", name: "pricing" }));
        worker.onmessage = ({ data }) => replies.push(data);`),
    );
    await expect.poll(s.panel.sources).toEqual(["top", "worker pricing"]);
    await s.panel.setLevel("a", "DEBUG", "worker");
    await expect
      .poll(() => s.panel.text('[data-source^="worker"][data-logger="a"]'))
      .toContain("DEBUG by panel");
    await s.tab.inPage(() => window.worker.postMessage("ping"));
    await expect.poll(s.panel.messages).toEqual(["started", "heard ping"]);
    await expect.poll(() => s.tab.inPage(() => window.replies)).toEqual(["got ping"]);
    await s.tab.inPage(() => window.worker.terminate());
    await expect.poll(s.panel.sources).toEqual(["top"]);
  });

  test("the tree is the visible document's, through the back/forward cache too", async () => {
    await s.inspect(
      // Inline, so that no source map is fetched: Firefox caches no page with a request under way.
      s.site.html(`<script src="/lib/logtree.min.js"></script><script>
        const log = logtree.getLogger("first");
        log.error("one");
        onpageshow = (event) => event.persisted && log.error("restored");
      </script>`),
    );
    await expect.poll(s.panel.loggers).toEqual(["root", "first"]);
    await s.panel.option("Preserve across navigation");
    const second = s.site.page('getLogger("second").error("two")');
    const leftAt = Date.now();
    await s.tab.goto(second);
    await expect.poll(s.panel.loggers).toEqual(["root", "second"]);
    await s.tab.inPage(() => history.back());
    await expect.poll(s.panel.loggers).toEqual(["root", "first"]);
    const navigated = expect.stringContaining("Navigated to");
    await expect.poll(s.panel.messages).toEqual(["one", navigated, "two", navigated, "restored"]);
    const [, marker] = await s.exported();
    expect(marker.message).toBe(`Navigated to ${second}`);
    expect(Date.parse(marker.time)).toBeGreaterThanOrEqual(leftAt);
    await s.panel.setLevel("first", "DEBUG");
    await expect.poll(() => s.effectiveLevel("first")).toBe(10);
    await s.panel.option("Preserve across navigation");
    await s.tab.reload();
    await expect.poll(s.panel.messages).toEqual(["one"]);
    await s.tab.goto(second);
    await expect.poll(s.panel.messages).toEqual(["two"]);
    await s.tab.inPage(() => history.back());
    await expect.poll(s.panel.messages).toEqual(["one", "restored"]);
  });

  test("a panel that is slow to reconnect keeps its settings, and counts what a reload took", async () => {
    await s.inspect(s.site.page('getLogger("a")'));
    await s.panel.option("Preserve across navigation");
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    await s.tab.inPanel(() => {
      const { setTimeout } = window;
      const held = [];
      window.setTimeout = (...args) => (held.push(args), setTimeout(() => {}));
      window.release = () => {
        window.setTimeout = setTimeout;
        for (const args of held) setTimeout(...args);
      };
      window.chrome.runtime.onMessage.addListener((message) => {
        if (String(message).startsWith("roll-call")) window.rollCalls = (window.rollCalls ?? 0) + 1;
      });
    });
    await stopBackground(s);
    // By the second, the background has acted on the answer to the first.
    await expect.poll(() => s.tab.inPanel(() => window.rollCalls ?? 0)).toBeGreaterThan(1);
    await s.tab.inPage(() => window.logtree.getLogger("a").debug("never delivered"));
    await s.tab.reload();
    expect(await s.effectiveLevel("a")).toBe(10);
    await s.tab.inPanel(() => window.release());
    await expect.poll(() => s.panel.text(".status-bar")).toBe("0 records · 1 lost");
    expect((await s.panel.messages()).join()).not.toContain("without notice");
    await s.panel.option("Preserve across navigation");
  });

  test("two tabs see only their own records and settings", async () => {
    const url = s.site.page('getLogger("a").error(location.hash)');
    await s.inspect(`${url}#one`);
    await expect.poll(s.panel.messages).toEqual(["#one"]);
    const other = await s.browser.newTab();
    try {
      await other.goto(`${url}#two`);
      await other.openDevTools();
      await usePanel(other).setLevel("a", "DEBUG");
      await expect
        .poll(() => other.inPage(() => window.logtree.getLogger("a").getEffectiveLevel()))
        .toBe(10);
      await expect.poll(usePanel(other).messages).toEqual(["#two"]);
      expect([await s.panel.messages(), await s.effectiveLevel("a")]).toEqual([["#one"], 30]);
    } finally {
      await other.closeDevTools();
      await other.close();
    }
  });

  // Firefox does not prerender. The driver loses a tab that is swapped, so this has its own.
  if (s.name === "chromium") {
    test("a prerendered page appears only once it is shown", async () => {
      let hasRun = false;
      const ping = s.site.route((_, response) => (hasRun = !!response.end()));
      const next = s.site.page(
        `getLogger("next").error("prerendering: %s", document.prerendering); fetch("${ping}");`,
      );
      const rules = `<script type="speculationrules">${JSON.stringify({ prerender: [{ urls: [next] }] })}</script>`;
      const tab = await s.browser.newTab();
      const panel = usePanel(tab);
      await tab.goto(s.site.page('getLogger("shown")', { body: rules }));
      await tab.openDevTools();
      await expect.poll(() => hasRun).toBe(true);
      await expect.poll(panel.loggers).toEqual(["root", "shown"]);
      await tab.inPage((url) => void setTimeout(() => (location.href = url)), next);
      await expect.poll(panel.loggers).toEqual(["root", "next"]);
      await expect.poll(panel.messages).toEqual(["prerendering: true"]);
    });
  }
});
