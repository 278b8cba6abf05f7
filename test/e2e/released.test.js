// Each half of release 0.1.0 with the other half of today.
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { BROWSER_NAMES } from "../../scripts/browsers/find.js";
import { launch } from "../../scripts/browsers/launch.js";
import { ROOT } from "../../scripts/project.js";
import { labelled, usePanel } from "./support/panel.js";
import { startSite } from "./support/site.js";

const RELEASED = join(ROOT, "test/fixtures/released");

const APP = `const log = logtree.getLogger("shop");
  logtree.setFallbackHandler(new logtree.NullHandler());
  window.work = () => logtree.scope("checkout", () => { log.debug("step"); log.error("failed"); });`;

describe.each(BROWSER_NAMES)("release 0.1.0 in %s", (name) => {
  async function inspect(library, code, extension) {
    const [browser, site] = [
      await launch(name, { extension }),
      await startSite({ released: RELEASED }),
    ];
    onTestFinished(() => (site.close(), browser.close()));
    const script = `import * as logtree from "${library}"; ${APP} ${code}`;
    await browser.tab.inspect(site.html(`<script type="module">${script}</script>`));
    const panel = usePanel(browser.tab);
    await panel.present('[data-logger="shop"]');
    return { tab: browser.tab, panel, work: () => browser.tab.inPage(() => window.work()) };
  }

  test("its library obeys today's panel, which lists its runs and says that it cannot rewind", async () => {
    const { panel, work } = await inspect("/released/library-0.1.0.js", "");
    await work();
    await panel.selectRecord("failed");
    await panel.press("What led to this?");
    await expect.poll(() => panel.text(".notice")).toContain("Upgrade it to rewind");
    await panel.setLevel("shop", "DEBUG");
    await expect.poll(() => panel.text('[data-logger="shop"]')).toContain("DEBUG by panel");
    await work();
    await expect.poll(panel.messages).toEqual(["failed", "step", "failed"]);
    await panel.show("Runs");
    await expect
      .poll(() => panel.texts(`${labelled("Runs")} .outcome`))
      .toEqual(["1 error", "1 error"]);
  });

  test("its library has the panel's settings from its first line after a reload", async () => {
    const { tab, panel } = await inspect("/released/library-0.1.0.js", 'log.debug("first line");');
    await panel.setLevel("shop", "DEBUG");
    await expect.poll(() => panel.text('[data-logger="shop"]')).toContain("DEBUG by panel");
    await tab.reload();
    await expect.poll(panel.messages).toEqual(["first line"]);
  });

  test("its extension shows and steers today's library, with rewound records and no stray row", async () => {
    const extension = join(RELEASED, "extension-0.1.0", name === "firefox" ? "firefox" : "chrome");
    const { tab, panel, work } = await inspect(
      "/lib/index.js",
      'logtree.rewind("shop");',
      extension,
    );
    await work();
    await expect.poll(panel.messages).toEqual(["step", "failed"]);
    await panel.setLevel("shop", "DEBUG");
    await expect.poll(() => panel.text('[data-logger="shop"]')).toContain("DEBUG by panel");
    await tab.reload();
    await work();
    await expect.poll(() => panel.text('[data-logger="shop"] .counts')).toBe("2");
    await expect.poll(() => panel.text(".status-bar")).toBe("2 records");
  });
});
