// Starting a browser and its DevTools takes longer than most files' tests, so each worker keeps one
// browser of each kind, and lends it to one suite after another.
import { mkdirSync, rmSync } from "node:fs";
import { test } from "vitest";
import { launch } from "../../../scripts/browsers/launch.js";

const withBrowsers = test.extend({
  idleBrowsers: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
    async ({}, use) => {
      const idle = new Map();
      await use(idle);
      await Promise.all([...idle.values()].map((browser) => browser.close()));
    },
    { scope: "worker" },
  ],
});

const hasFailed = (task) => task.result?.state === "fail" || !!task.tasks?.some(hasFailed);

/** Gives the current suite a browser that is as good as new, before its first test. */
export function borrowBrowser(name, receive) {
  let browser;
  withBrowsers.beforeAll(async ({ idleBrowsers }) => {
    browser = idleBrowsers.get(name) ?? (await launch(name));
    idleBrowsers.delete(name);
    receive(browser);
  });
  withBrowsers.afterAll(async ({ idleBrowsers }, suite) => {
    if (!browser) return;
    // A test that failed may have left anything behind, and must not fail other files too.
    if (hasFailed(suite)) return browser.close();
    try {
      await browser.restore();
    } catch (error) {
      await browser.close();
      throw error;
    }
    rmSync(browser.downloads, { recursive: true, force: true });
    mkdirSync(browser.downloads);
    idleBrowsers.set(name, browser);
  });
}
