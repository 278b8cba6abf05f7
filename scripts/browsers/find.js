import { accessSync, constants, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { run } from "../project.js";

/** @import { BrowserName } from "./types.js" */

/** @param {string} path */
const windows = (path) =>
  ["PROGRAMFILES", "PROGRAMFILES(X86)", "LOCALAPPDATA"].map((name) =>
    join(process.env[name] ?? "", path),
  );

const BROWSERS = {
  chromium: {
    setting: "CHROMIUM",
    debian: "chromium",
    commands: ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome"],
    places: [
      "/Applications/Chromium.app/Contents/MacOS/Chromium",
      "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
      "/opt/google/chrome/chrome",
      "/usr/bin/chromium",
      ...windows("Google/Chrome/Application/chrome.exe"),
    ],
  },
  firefox: {
    setting: "FIREFOX",
    debian: "firefox-esr",
    commands: ["firefox-esr", "firefox"],
    places: [
      "/Applications/Firefox.app/Contents/MacOS/firefox",
      "/opt/firefox/firefox",
      "/usr/bin/firefox-esr",
      ...windows("Mozilla Firefox/firefox.exe"),
    ],
  },
};

export const BROWSER_NAMES = /** @type {BrowserName[]} */ (Object.keys(BROWSERS));

/** @param {string} path */
function isExecutable(path) {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** @param {string} command */
const onPath = (command) =>
  (process.env.PATH ?? "").split(delimiter).map((folder) => join(folder, command));

/** @param {BrowserName} name */
export function findBrowser(name) {
  const { setting, commands, places } = BROWSERS[name];
  const chosen = process.env[setting];
  if (!chosen) return [...commands.flatMap(onPath), ...places].find(isExecutable);
  const found = [chosen, ...onPath(chosen)].find(isExecutable);
  if (!found) throw new Error(`${setting} is set to "${chosen}", which is not a program`);
  return found;
}

/**
 * Returns whether it could.
 * @param {string[]} packages
 * @param {string[]} flags
 */
function installWithApt(packages, flags = []) {
  if (process.getuid?.() !== 0 || !onPath("apt-get").some(isExecutable)) return false;
  const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
  run("apt-get", ["update"], { env });
  run("apt-get", ["install", "-y", ...flags, ...packages], { env });
  return true;
}

/** Installs what is missing where it can, and otherwise says what to install and exits. */
export function requireBrowsers() {
  const missing = BROWSER_NAMES.filter((name) => !findBrowser(name)).map((name) => BROWSERS[name]);
  if (!missing.length) return;
  const packages = missing.map(({ debian }) => debian);
  if (installWithApt(packages)) return;
  console.error(`This needs Chromium (or Chrome) and Firefox. Install what is missing:
  Debian  sudo apt-get install ${packages.join(" ")}
  macOS   brew install --cask ${packages.join(" ").replace("chromium", "google-chrome").replace("-esr", "")}
or set ${missing.map(({ setting }) => setting).join(" and ")} to the program's path.`);
  process.exit(1);
}

export function requireWebKit() {
  const packages = ["webkit2gtk-driver", "xvfb", "xauth"];
  /** @param {string} command */
  const isInstalled = (command) => onPath(command).some(isExecutable);
  if (["WebKitWebDriver", "xvfb-run", "xauth"].every(isInstalled) || installWithApt(packages))
    return;
  console.error(
    `This needs WebKitGTK's driver. On Debian: sudo apt-get install ${packages.join(" ")}`,
  );
  process.exit(1);
}

/** Debian puts it in /usr/sbin, which is not on every user's path. */
export const findClickHouse = () =>
  [...onPath("clickhouse-server"), "/usr/sbin/clickhouse-server"].find(isExecutable);

export function requireClickHouse() {
  if (findClickHouse() || installWithApt(["clickhouse-server"], ["--no-install-recommends"]))
    return;
  console.error("This needs ClickHouse. On Debian: sudo apt-get install clickhouse-server");
  process.exit(1);
}
