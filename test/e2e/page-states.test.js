// What the panel says, and what becomes of its settings, when the page or the extension is not running.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { useChecks } from "./support/checks.js";
import { inBothBrowsers } from "./support/session.js";
import { startSite } from "./support/site.js";

const APP = `window.log = getLogger("a"); logtree.setFallbackHandler(null);`;

inBothBrowsers("page states", (s) => {
  const { seen } = useChecks(s);
  const isFirefox = s.name === "firefox";
  const run = (code) => s.tab.inPage(`() => { ${code} }`);
  /** Firefox stops only in the page's own scripts, so the code has to be in one. */
  const pageThatStopsAfter = (code) =>
    s.site.page(`${APP} window.go = () => { ${code}; debugger; };`);
  /** Runs the page into its breakpoint, and goes back to the panel as a user would. */
  async function whilePaused(steps) {
    await run("window.setTimeout(window.go);");
    await expect.poll(s.tab.isPaused).toBe(true);
    try {
      await s.tab.openDevTools();
      await steps();
    } finally {
      await s.tab.resume();
    }
  }

  test("at a breakpoint, an error and its trail are there, and the settings hold", async () => {
    await s.inspect(pageThatStopsAfter('log.info("one"); log.debug("step"); log.error("x")'));
    await s.panel.setLevel("a", "INFO");
    await expect.poll(() => s.effectiveLevel("a")).toBe(20);
    await whilePaused(async () => {
      await expect.poll(s.panel.messages).toEqual(["one", "x"]);
      await s.panel.clickAt("[data-action=lead-up]");
      await expect.poll(s.panel.messages).toEqual(["one", "step", "x"]);
    });
    await run('log.info("resumed")');
    await expect.poll(s.panel.messages).toContain("resumed");
  });

  test("after a burst, the records are there too, or the panel says that the page is paused", async () => {
    await s.inspect(pageThatStopsAfter('for (let n = 0; n < 60; n++) log.warning("n%d", n)'));
    await s.panel.present('[data-logger="a"]');
    await whilePaused(() =>
      isFirefox
        ? seen(".status-bar").toContain("60 records")
        : seen(".page-state").toContain("The page is paused"),
    );
    await seen(".status-bar").toContain("60 records");
    await seen(".page-state").toBe("");
  });

  test("the panel names the cause where it cannot reach the page", async () => {
    const down = await startSite();
    down.close();
    const causes = [
      ["about:blank", "This tab is blank"],
      [`${down.origin}/`, "The page did not load"],
      [`view-source:${s.site.html("source")}`, "Extensions cannot run on this page"],
      isFirefox
        ? [pathToFileURL(join(ROOT, "test/demo/index.html")).href, "no access to local files"]
        : ["chrome://version", "closed to extensions"],
    ];
    await s.inspect(s.site.html("no library"));
    for (const [url, cause] of causes) {
      await seen(".logtree").toContain("No Logtree on this page");
      // The drivers take an error page for a failure of their own.
      await s.tab.goto(url).catch(() => {});
      await seen(".logtree").toContain(cause);
      await s.tab.goto(s.site.html("no library"));
    }
  });

  test("when the dev server goes down, the records stay and the panel says why no more come", async () => {
    const server = await startSite();
    await s.inspect(server.page(`${APP} log.error("last words");`));
    await expect.poll(s.panel.messages).toEqual(["last words"]);
    server.close();
    await s.tab.reload().catch(() => {});
    await seen(".page-state").toContain("dev server is running");
    expect(await s.panel.messages()).toContain("last words");
  });

  test("after an update of the extension and the closing of DevTools, no setting is left", async () => {
    const worker = s.site.script(
      'const log = getLogger("a"); onmessage = () => postMessage(log.getEffectiveLevel());',
    );
    await s.inspect(
      s.site
        .page(`${APP} const worker = logtree.connectWorker(new Worker("${worker}", { type: "module" }));
        window.levels = () => new Promise((resolve) => {
          worker.onmessage = ({ data }) => resolve([log.getEffectiveLevel(), data]);
          worker.postMessage(0);
        });`),
    );
    const levels = () => expect.poll(() => run("return levels()"));
    for (const source of ["top", "worker"]) await s.panel.setLevel("a", "DEBUG", source);
    await levels().toEqual([10, 10]);
    // A stash that is still valid would have the new content script put things right.
    await run("sessionStorage.clear()");
    await s.browser.reloadExtension();
    await s.tab.closeDevTools();
    await levels().toEqual([30, 30]);
    // Only Firefox gives the tabs that are open a new content script.
    await s.tab.openDevTools();
    if (isFirefox) await levels().toEqual([10, 10]);
    else await seen(".logtree").toContain("This tab needs a reload");
  });
});
