// Vite's server reloads the demo when the library changes. An extension can only be loaded from
// files, so it is rebuilt on each change, and then reloaded through the browser's driver.
import { join } from "node:path";
import { extensionTarget } from "../browsers/launch.js";
import { messageOf, ROOT } from "../project.js";
import { serveDemo } from "../serve-demo.js";
import { buildExtension, describeBuild } from "./build-extension.js";

/** @import { Browser, BrowserName } from "../browsers/types.js" */

const EXTENSION_SOURCES = ["extension", "shared", "manifest.json"].map((path) => join(ROOT, path));
const TARGETS = /** @type {const} */ (["chrome", "firefox"]);

/** An editor may write a file in several steps, or save several files at once. */
const SETTLE_MS = 100;

/**
 * Returns a function that asks for a run of `task`. Runs never overlap, and all requests that come
 * during one are served by the next.
 * @param {() => Promise<void>} task
 */
function inTurns(task) {
  let last = Promise.resolve();
  let isWaiting = false;
  return () => {
    if (isWaiting) return;
    isWaiting = true;
    last = last.then(async () => {
      await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
      isWaiting = false;
      await task().catch((error) =>
        console.error(`The extension was not updated.\n${messageOf(error)}`),
      );
    });
  };
}

/**
 * Returns a function that rebuilds the extension, and reloads as little of it as will do.
 * @param {Browser & { name: BrowserName }} browser
 */
function updaterFor(browser) {
  const target = extensionTarget(browser.name);
  let loaded = describeBuild(target);
  return async () => {
    await buildExtension(target);
    const built = describeBuild(target);
    if (built.rest !== loaded.rest) {
      await browser.tab.closeDevTools();
      await browser.reloadExtension();
      await browser.tab.reload();
      await browser.tab.openDevTools();
      console.log("Reloaded the extension.");
    } else if (built.panel !== loaded.panel) {
      await browser.tab.reloadPanel();
      console.log("Reloaded the panel.");
    }
    loaded = built;
  };
}

const buildBoth = () => Promise.all(TARGETS.map(buildExtension));

async function updateWithoutBrowser() {
  await buildBoth();
  console.log("Rebuilt the extension. If you loaded it by hand, reload it.");
}

/**
 * A plugin, because the server has a new watcher each time it restarts for a change to its config.
 * @param {() => void} onChange
 * @returns {import("vite").Plugin}
 */
const watchExtension = (onChange) => ({
  name: "watch-extension",
  configureServer({ watcher }) {
    watcher.add(EXTENSION_SOURCES).on("all", (_, path) => {
      if (EXTENSION_SOURCES.some((source) => path.startsWith(source))) onChange();
    });
  },
});

/**
 * Serves the demo from the source, and keeps the browser that `open` gives up to date. Returns the
 * demo's server, whose closing ends the watching too.
 * @param {(url: string) => Promise<(Browser & { name: BrowserName }) | undefined>} open
 */
export async function startDevelopment(open) {
  // Changes that are saved while the browser starts wait for it.
  const requestUpdate = inTurns(async () => (await updater)());
  const serving = serveDemo({
    configFile: join(ROOT, "test/demo/vite.source.config.js"),
    plugins: [watchExtension(requestUpdate)],
  });
  const updater = Promise.all([serving, buildBoth()])
    .then(([{ url }]) => open(url))
    .then((browser) => (browser ? updaterFor(browser) : updateWithoutBrowser));
  await updater;
  return (await serving).server;
}
