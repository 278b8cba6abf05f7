// Rewind on the usual way in: DevTools is open on its Console, and the panel comes later.
import { join } from "node:path";
import { build } from "vite";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { message, useChecks } from "./support/checks.js";
import { inBothBrowsers, stopBackground } from "./support/session.js";

const LEAD_UP = "[data-action=lead-up]";
const APP = `window.log = getLogger("a"); logtree.setFallbackHandler(null);`;

/** The real debug package, minified as in an app's bundle. */
let debugPackage;
beforeAll(async () => {
  const entry = join(ROOT, "node_modules/debug/src/browser.js");
  const options = { write: false, lib: { entry, name: "createDebug", formats: ["iife"] } };
  const [{ output }] = await build({ configFile: false, logLevel: "error", build: options });
  debugPackage = output[0].code;
});

inBothBrowsers("Rewind on arrival", (s) => {
  const { seen } = useChecks(s);
  const listed = () => expect.poll(s.panel.messages);
  const run = (code) => s.tab.inPage(`() => { ${code} }`);
  /** Whether the library wants hidden calls, which nothing in its public interface shows. */
  const isKeeping = () =>
    expect.poll(() =>
      run('return window[Symbol.for("logtree.state.1")].keeping.keepers.length > 0'),
    );
  const stash = () => run('return sessionStorage.getItem("logtree:panel")');
  /** Loads a page with DevTools closed. */
  async function visit(url) {
    await s.tab.closeDevTools();
    await s.tab.goto(url);
  }

  test("calls are kept from when DevTools opens, from the first line after a reload, and until it closes", async () => {
    await visit(s.site.page(`${APP} log.debug("first line");`));
    await isKeeping().toBe(false);
    await s.tab.openConsole();
    await isKeeping().toBe(true);
    await s.browser.stopBackground();
    await s.tab.reload();
    await run('log.debug("step"); log.error("failed"); log.debug("later");');
    await s.tab.openDevTools();
    await listed().toEqual(["failed"]);
    await s.panel.clickAt(LEAD_UP);
    await listed().toEqual(["first line", "step", "failed"]);
    await s.tab.closeDevTools();
    await isKeeping().toBe(false);

    await s.tab.openConsole();
    await isKeeping().toBe(true);
    await s.tab.closeDevTools();
    await isKeeping().toBe(false);
    expect(await stash()).toBe(null);
  });

  test("with the switch off, DevTools alone leaves the page untouched", async () => {
    await s.inspect(s.site.page(APP));
    await isKeeping().toBe(true);
    await s.panel.option("Rewind");
    await isKeeping().toBe(false);
    await s.tab.openConsole();
    await s.tab.reload();
    await run('log.debug("unkept"); log.error("failed");');
    expect(await stash()).toBe(null);
    await s.tab.openDevTools();
    await s.panel.clickAt(message("failed"));
    await s.panel.press("Turn Rewind on");
    await isKeeping().toBe(true);
    await stopBackground(s);
    await isKeeping().toBe(true);
  });

  test("an error on the way out of a page has its trail after the navigation", async () => {
    await s.inspect(s.site.page(APP));
    await seen(".reach").toContain("Rewind is on");
    await isKeeping().toBe(true);
    await s.panel.option("Preserve across navigation");
    await run(`logtree.scope("pay", () => { log.debug("step"); log.error("failed"); });
      location.href = "${s.site.page('getLogger("next")')}";`);
    await s.panel.present('[data-logger="next"]');
    await listed().toEqual(["failed", expect.stringContaining("Navigated to")]);
    await s.panel.clickAt(LEAD_UP);
    await listed().toEqual(expect.arrayContaining(["step", "failed"]));
    await s.panel.option("Preserve across navigation");
  });

  test("a page that asks has the trail for a DevTools that opens later, with the debug package's calls", async () => {
    await visit(
      s.site.page(
        `${APP} logtree.configureDevtools({ rewind: true });
         logtree.captureDebug(createDebug);
         window.debug = createDebug("lib:db");
         debug("got %o", { rows: 2 });
         window.isEnabled = debug.enabled;
         log.debug("step");
         log.error("failed");`,
        { body: `<script src="${s.site.file(".js", debugPackage)}"></script>` },
      ),
    );
    expect(await run("return isEnabled")).toBe(false);
    await s.tab.openDevTools();
    await s.panel.clickAt(LEAD_UP);
    await listed().toEqual([expect.stringMatching(/^got.*rows.*2/), "step", "failed"]);
  });

  test("for calls from before DevTools, the offers lead to them step by step", async () => {
    await visit(s.site.page(`${APP} log.debug("at load"); log.error("failed");`));
    await s.tab.openDevTools();
    await listed().toEqual(["failed"]);
    expect(await s.panel.texts(LEAD_UP)).toEqual([]);
    await s.panel.clickAt(['[data-logger="a"] .counts button', "Turn DEBUG on"]);
    await s.panel.clickAt([".notice button", "Reload"]);
    await listed().toEqual(["at load", "failed"]);
  });
});
