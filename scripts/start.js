import { join } from "node:path";
import { findBrowser } from "./browsers/find.js";
import { installAndBuild, ROOT } from "./project.js";

installAndBuild();

const { createServer } = await import("vite");
const { launch } = await import("./browsers/launch.js");

const server = await createServer({ root: join(ROOT, "test/demo"), logLevel: "warn" });
await server.listen();
const url = server.resolvedUrls.local[0];
console.log(`\nThe demo shop is at ${url}\n`);

function explainByHand(reason) {
  console.log(`${reason} Open the address above yourself, and either

  - press "Open the panel in this page", which works in any browser, or
  - load the extension, reload the demo, open DevTools and choose the Logtree tab:
      Chrome   chrome://extensions > Developer mode > Load unpacked > ${join(ROOT, "dist/chrome")}
      Firefox  about:debugging > This Firefox > Load Temporary Add-on > ${join(ROOT, "dist/firefox/manifest.json")}
`);
}

let browser;
for (const signal of ["SIGINT", "SIGTERM"]) {
  process.prependListener(signal, async () => {
    await browser?.close();
    process.exit(0);
  });
}

const hasDisplay =
  process.platform !== "linux" || process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
try {
  // A browser that is named by a setting goes first.
  const name = (process.env.FIREFOX ? ["firefox", "chromium"] : ["chromium", "firefox"]).find(
    findBrowser,
  );
  if (!name)
    explainByHand("Found no Chromium, Chrome or Firefox (set CHROMIUM or FIREFOX to its path).");
  else if (!hasDisplay) explainByHand("There is no display to open a browser on.");
  else {
    browser = await launch(name, { headless: false });
    await browser.tab.inspect(url);
    console.log("The browser is open on the Logtree tab. Try DEBUG on shop, then use the shop.");
  }
} catch (error) {
  explainByHand(`Could not open a browser: ${error.message.split("\n")[0]}.`);
}
console.log("Ctrl+C stops it.");
