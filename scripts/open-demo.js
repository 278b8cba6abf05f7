// What `npm start` and `npm run dev` share: a browser on the demo, or else advice.
import { join } from "node:path";
import { findBrowser } from "./browsers/find.js";
import { extensionTarget, launch } from "./browsers/launch.js";
import { messageOf } from "./project.js";

/** @import { Browser, BrowserName } from "./browsers/types.js" */

/** A browser that is named by a setting goes first. */
function chooseBrowser() {
  /** @type {BrowserName[]} */
  const names = process.env.FIREFOX ? ["firefox", "chromium"] : ["chromium", "firefox"];
  const name = names.find(findBrowser);
  if (!name)
    throw new Error("found no Chromium, Chrome or Firefox (set CHROMIUM or FIREFOX to its path)");
  if (process.platform === "linux" && !process.env.DISPLAY && !process.env.WAYLAND_DISPLAY)
    throw new Error("there is no display");
  return name;
}

/**
 * Opens the demo with the panel showing, until Ctrl+C. If it cannot, it says how to do so by hand.
 * @param {string} url
 * @param {string} builds The folder that holds the extension's `chrome` and `firefox` builds.
 */
export async function openDemo(url, builds) {
  /** @type {(Browser & { name: BrowserName }) | undefined} */
  let browser;
  for (const signal of /** @type {const} */ (["SIGINT", "SIGTERM"])) {
    process.prependListener(signal, async () => {
      await browser?.close();
      process.exit(0);
    });
  }
  console.log(`\nThe demo shop is at ${url}\n`);
  try {
    const name = chooseBrowser();
    const extension = join(builds, extensionTarget(name));
    browser = await launch(name, { headless: false, extension });
    await browser.tab.inspect(url);
    console.log("The browser is open on the Logtree tab. Try DEBUG on shop, then use the shop.");
  } catch (error) {
    console.log(`Could not open a browser: ${messageOf(error).split("\n")[0]}. You can either

  - open ${url}?panel, which shows the panel in the page in any browser, or
  - load the extension, open the demo and DevTools, and choose the Logtree tab:
      Chrome   chrome://extensions > Developer mode > Load unpacked > ${join(builds, "chrome")}
      Firefox  about:debugging > This Firefox > Load Temporary Add-on > ${join(builds, "firefox/manifest.json")}
`);
  }
  return browser;
}
