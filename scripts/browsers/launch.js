// Both drivers give `{ tab, newTab, install, stopBackground, close }`, and each tab can open the
// real DevTools on the Logtree panel.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../project.js";
import { launchChromium } from "./chromium.js";
import { findBrowser } from "./find.js";
import { launchFirefox } from "./firefox.js";

const builtFor = (name) => join(ROOT, "dist", name === "firefox" ? "firefox" : "chrome");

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
