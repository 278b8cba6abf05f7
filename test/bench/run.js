// npm run bench, or for some cases only: npm run bench -- lines stream
import { cpus } from "node:os";
import { join } from "node:path";
import { requireBrowsers } from "../../scripts/browsers/find.js";
import { buildIfNeeded } from "../../scripts/build-if-needed.js";
import { installIfNeeded } from "../../scripts/project.js";

installIfNeeded();
buildIfNeeded();
requireBrowsers();

const { build } = await import("vite");
const { default: logtree } = await import("logtree/vite");
const { launch } = await import("../../scripts/browsers/launch.js");
const { startSite } = await import("../e2e/support/site.js");
const cases = {
  ...(await import("./library.js")).LIBRARY_CASES,
  ...(await import("./panel.js")).PANEL_CASES,
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(cases);
const unknown = wanted.find((name) => !cases[name]);
if (unknown) throw new Error(`No case "${unknown}". There are: ${Object.keys(cases).join(", ")}.`);

// Without these, Firefox rounds its clock to a millisecond.
const ISOLATED = {
  "cross-origin-opener-policy": "same-origin",
  "cross-origin-embedder-policy": "require-corp",
};

const root = join(import.meta.dirname, "page");
await build({
  root,
  base: "./",
  configFile: false,
  logLevel: "error",
  plugins: [logtree()],
  build: { minify: false },
});
const site = await startSite({ bench: join(root, "dist") }, ISOLATED);
console.log(`${cpus().length} cores of ${cpus()[0].model}`);

for (const name of wanted) {
  for (const browserName of ["lines", "stream", "flood", "files"].includes(name)
    ? ["chromium", "firefox"]
    : ["chromium"]) {
    const browser = await launch(browserName);
    try {
      await browser.tab.goto(`${site.origin}/bench/`);
      await cases[name](browser);
    } finally {
      await browser.close();
    }
  }
}
site.close();
