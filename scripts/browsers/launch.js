import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../project.js";
import { launchChromium } from "./chromium.js";
import { findBrowser } from "./find.js";
import { launchFirefox } from "./firefox.js";

/** @import { BrowserName } from "./types.js" */

/** @param {BrowserName} name */
export const extensionTarget = (name) => (name === "firefox" ? "firefox" : "chrome");

/** @param {BrowserName} name */
const builtFor = (name) => join(ROOT, "dist", extensionTarget(name));

/**
 * Starts a browser in a throw-away profile, with the extension installed. types.d.ts says what it can do.
 * @param {BrowserName} name
 */
export async function launch(name, { headless = true, extension = builtFor(name) } = {}) {
  const executable = findBrowser(name);
  if (!executable) throw new Error(`${name} is not installed; "npm test" says how to get it`);
  const profile = mkdtempSync(join(tmpdir(), `logtree-${name}-`));
  const remove = () => rmSync(profile, { recursive: true, force: true, maxRetries: 10 });
  const downloads = join(profile, "downloads");
  const start = name === "firefox" ? launchFirefox : launchChromium;
  try {
    const browser = await start({ executable, profile, extension, downloads, headless });
    return { ...browser, name, downloads, close: () => browser.close().finally(remove) };
  } catch (error) {
    remove();
    throw error;
  }
}
