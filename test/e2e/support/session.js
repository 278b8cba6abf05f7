import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterEach, beforeEach, describe } from "vitest";
import { BROWSER_NAMES } from "../../../scripts/browsers/find.js";
import { until } from "../../../scripts/browsers/until.js";
import { usePanel } from "./panel.js";
import { borrowBrowser } from "./shared-browsers.js";
import { startSite } from "./site.js";

/** Stops the background, and waits for proof that it did: a port of our own being cut. */
export async function stopBackground({ browser, tab }) {
  await tab.inPanel(async () => {
    const { runtime } = window.chrome;
    document.body.dataset.background = "running";
    runtime
      .connect({ name: "witness" })
      .onDisconnect.addListener(() => (document.body.dataset.background = "stopped"));
    await new Promise((resolve) =>
      runtime.sendMessage({ type: "load", key: "preferences" }, resolve),
    );
  });
  await browser.stopBackground();
  await until("the background to stop", () =>
    tab.inPanel(() => document.body.dataset.background === "stopped"),
  );
}

/** The text of the one file that was downloaded, which is then removed. */
export async function takeDownload({ browser: { downloads } }) {
  const text = await until("a download", () => {
    const names = existsSync(downloads) ? readdirSync(downloads) : [];
    const isDone = names.length === 1 && !/^\.|\.(crdownload|part)$/.test(names[0]);
    return isDone && readFileSync(join(downloads, names[0]), "utf8");
  });
  for (const name of readdirSync(downloads)) rmSync(join(downloads, name));
  return text;
}

/** Runs a suite in each browser. Every test gets a new origin, and starts with no panel. */
export function inBothBrowsers(title, define) {
  describe.each(BROWSER_NAMES)(`${title} in %s`, (name) => {
    const session = {
      name,
      inspect: (url) => session.tab.inspect(url),
      /** Every entry that the panel holds, by way of a real export. */
      async exported() {
        await session.panel.click('[aria-label="Export"]');
        await session.panel.press("JSON lines");
        await session.panel.click('[aria-label="Export"]');
        return (await takeDownload(session))
          .trim()
          .split("\n")
          .slice(1)
          .map((line) => JSON.parse(line));
      },
      effectiveLevel: (logger) =>
        session.tab.inPage((each) => window.logtree.getLogger(each).getEffectiveLevel(), logger),
    };
    borrowBrowser(name, (browser) => {
      Object.assign(session, { browser, tab: browser.tab, panel: usePanel(browser.tab) });
    });
    beforeEach(async () => {
      session.site = await startSite();
    });
    afterEach(async () => {
      await session.tab.reset();
      session.site.close();
    });
    define(session);
  });
}
