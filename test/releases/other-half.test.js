// Users upgrade the library and the extension separately, so each released half meets today's other.
import { join } from "node:path";
import { afterAll, afterEach, beforeAll, beforeEach, describe, expect, test } from "vitest";
import { BROWSER_NAMES } from "../../scripts/browsers/find.js";
import { launch } from "../../scripts/browsers/launch.js";
import { labelled, usePanel } from "../e2e/support/panel.js";
import { startSite } from "../e2e/support/site.js";
import { RELEASES } from "./releases.js";
import { BUILD_TIMEOUT, buildRelease } from "./support/build.js";

const TODAY = "/lib/index.js";
const libraryOf = (release) => `/${release.name}/lib/index.js`;

const APP = `const log = logtree.getLogger("shop");
  logtree.setFallbackHandler(new logtree.NullHandler());
  window.shopLevel = () => log.getEffectiveLevel();
  window.work = () => logtree.scope("checkout", () => { log.debug("step"); log.error("failed"); });`;

/** Each release's dist folder, by its name. */
const builds = {};
beforeAll(async () => {
  for (const release of RELEASES) builds[release.name] = await buildRelease(release);
}, BUILD_TIMEOUT);

/** One browser for a suite, with today's extension or a release's. Each test has a new origin. */
function useBrowser(name, releaseOfExtension) {
  let browser;
  let site;
  beforeAll(async () => {
    const folder = name === "firefox" ? "firefox" : "chrome";
    const extension = releaseOfExtension && join(builds[releaseOfExtension.name], folder);
    browser = await launch(name, { extension });
  });
  afterAll(() => browser?.close());
  beforeEach(async () => {
    site = await startSite(builds);
  });
  afterEach(async () => {
    await browser.tab.reset();
    site.close();
  });

  return async function inspect(library, code = "") {
    const { tab } = browser;
    const script = `import * as logtree from "${library}"; ${APP} ${code}`;
    await tab.inspect(site.html(`<script type="module">${script}</script>`));
    const panel = usePanel(tab);
    await panel.present('[data-logger="shop"]');
    return { tab, panel, work: () => tab.inPage(() => window.work()) };
  };
}

async function turnDebugOn({ tab, panel }) {
  await panel.setLevel("shop", "DEBUG");
  await expect.poll(() => tab.inPage(() => window.shopLevel())).toBe(10);
  await expect.poll(() => panel.text('[data-logger="shop"]')).toContain("DEBUG by panel");
}

/** What every pair of halves must do. */
function testThePair(inspect, library) {
  test("the panel's settings hold from the first line after a reload", async () => {
    const page = await inspect(library, 'log.debug("first line");');
    await turnDebugOn(page);
    await page.tab.reload();
    await expect.poll(page.panel.messages).toEqual(["first line"]);
  });

  test("a record from before the panel shows its fields, its error and no secret", async () => {
    const { panel } = await inspect(
      library,
      `log.error("charge failed", { orderId: 4711, password: "hunter2" }, new TypeError("no card"));`,
    );
    await panel.selectRecord("charge failed");
    const details = () => panel.text(labelled("Record details"));
    for (const text of ["4711", "[redacted]", "no card"])
      await expect.poll(details).toContain(text);
    expect(await panel.text()).not.toContain("hunter2");
  });
}

describe.each(BROWSER_NAMES)("today's extension in %s", (name) => {
  const inspect = useBrowser(name);

  describe.each(RELEASES)("with the library of $name", (release) => {
    const library = libraryOf(release);
    testThePair(inspect, library);

    const canRewind = !release.lacks.includes("rewind");

    /** Does the app's work once, with DEBUG off, after the panel has asked for hidden calls. */
    async function inspectAfterOneRun() {
      const page = await inspect(library);
      if (canRewind) await expect.poll(() => page.panel.text(".reach")).toContain("Rewind is on");
      await page.work();
      await expect.poll(page.panel.messages).toEqual(["failed"]);
      return page;
    }

    test("it shows what led to an error, or offers DEBUG where the library cannot rewind", async () => {
      const { panel } = await inspectAfterOneRun();
      await panel.selectRecord("failed");
      await panel.press(canRewind ? "What led to this?" : "Turn DEBUG on to see what leads here");
      if (canRewind) await expect.poll(panel.messages).toEqual(["step", "failed"]);
      else await expect.poll(() => panel.text(".notice")).toContain("DEBUG is on for root");
    });

    test("it steers the library and lists its runs", async () => {
      const page = await inspectAfterOneRun();
      const { panel, work } = page;
      await turnDebugOn(page);
      await work();
      // Lowering a level brings in the hidden calls that the page has kept.
      const firstRun = canRewind ? ["step", "failed"] : ["failed"];
      await expect.poll(panel.messages).toEqual([...firstRun, "step", "failed"]);
      await panel.show("Runs");
      await expect
        .poll(() => panel.texts(`${labelled("Runs")} .outcome`))
        .toEqual(["1 error", "1 error"]);
    });

    test.each([
      ["before", library, TODAY],
      ["after", TODAY, library],
    ])("loaded %s today's library, it is one source that obeys", async (_, first, second) => {
      const page = await inspect(
        first,
        `const second = await import("${second}");
        window.both = () => logtree.scope("pay", () => {
          log.debug("from the first");
          second.getLogger("shop").debug("from the second");
        });
        second.getLogger("shop").error("loaded");`,
      );
      await expect.poll(page.panel.messages).toEqual(["loaded"]);
      await turnDebugOn(page);
      await page.tab.inPage(() => window.both());
      await expect
        .poll(page.panel.messages)
        .toEqual(["loaded", "from the first", "from the second"]);
      expect(await page.panel.sources()).toHaveLength(1);
    });
  });
});

describe.each(RELEASES)("the extension of $name", (release) => {
  describe.each(BROWSER_NAMES)("with today's library in %s", (name) => {
    const inspect = useBrowser(name, release);
    testThePair(inspect, TODAY);

    test("it shows and steers the library, with rewound records and no stray row", async () => {
      const page = await inspect(TODAY, 'logtree.rewind("shop");');
      const { tab, panel, work } = page;
      await work();
      await expect.poll(panel.messages).toEqual(["step", "failed"]);
      await turnDebugOn(page);
      await tab.reload();
      await work();
      await expect.poll(() => panel.text('[data-logger="shop"] .counts')).toBe("2");
      await expect.poll(() => panel.text(".status-bar")).toBe("2 records");
    });
  });
});
