// What `npm run dev` does, on a copy of the source with nothing built, so that files can be edited.
import {
  cpSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { BROWSER_NAMES } from "../../scripts/browsers/find.js";
import { extensionTarget, launch } from "../../scripts/browsers/launch.js";
import { until } from "../../scripts/browsers/until.js";
import { ROOT } from "../../scripts/project.js";
import { usePanel } from "./support/panel.js";

const SOURCES = `extension page-lib shared scripts test/demo manifest.json package.json
  tsconfig.json vite.config.ts`.split(/\s+/);

describe.each(BROWSER_NAMES)("npm run dev in %s", (name) => {
  let copy, server, browser;

  beforeAll(async () => {
    copy = realpathSync(mkdtempSync(join(tmpdir(), "logtree-dev-")));
    for (const path of SOURCES) cpSync(join(ROOT, path), join(copy, path), { recursive: true });
    symlinkSync(join(ROOT, "node_modules"), join(copy, "node_modules"), "junction");
    const { startDevelopment } = await import(join(copy, "scripts/dev/development.js"));
    server = await startDevelopment(async (url) => {
      browser = await launch(name, { extension: join(copy, "dist/dev", extensionTarget(name)) });
      await browser.tab.inspect(url);
      return browser;
    });
  }, 300_000);

  afterAll(async () => {
    await server?.close();
    await browser?.close();
    rmSync(copy, { recursive: true, force: true, maxRetries: 10 });
  });

  const read = (path) => readFileSync(join(copy, path), "utf8");
  const save = (path, text) => writeFileSync(join(copy, path), text);
  const append = (path, text) => save(path, `${read(path)}\n${text}\n`);
  const panelShows = (text) =>
    until(`"${text}" in the panel`, async () =>
      (await usePanel(browser.tab).text()).includes(text),
    );
  const mark = (value) => `document.documentElement.dataset.mark = "${value}";`;
  const markedIn = (where, value) =>
    until(`the mark "${value}"`, () =>
      browser.tab[where]((wanted) => document.documentElement.dataset.mark === wanted, value),
    );

  test("it opens the demo with the panel", async () => {
    await panelShows("shop is ready");
  });

  test("a change to the panel shows, and the page keeps its state", async () => {
    await browser.tab.inPage(() => void (window.isSamePage = true));
    append("extension/panel/start.tsx", mark("new panel"));
    await markedIn("inPanel", "new panel");
    await panelShows("shop is ready");
    expect(await browser.tab.inPage(() => window.isSamePage)).toBe(true);
  });

  test("a mistake is reported, and its correction shows", async () => {
    const printed = vi.spyOn(console, "error").mockImplementation(() => {});
    onTestFinished(() => printed.mockRestore());
    const working = read("extension/panel/start.tsx");
    append("extension/panel/start.tsx", "const = ;");
    await until("the report", () => /not updated.*start\.tsx/s.test(printed.mock.calls.join()));
    await panelShows("shop is ready");
    save("extension/panel/start.tsx", `${working}\n${mark("corrected")}`);
    await markedIn("inPanel", "corrected");
  });

  test("a change to the library shows", async () => {
    append(
      "page-lib/index.ts",
      `import { getLogger as edited } from "./index.js"; edited("edited").error("new library");`,
    );
    await panelShows("new library");
  });

  test("a change to the content script shows", async () => {
    append(
      "extension/content/content.ts",
      `addEventListener("DOMContentLoaded", () => { ${mark("new content script")} });`,
    );
    await markedIn("inPage", "new content script");
    await panelShows("shop is ready");
  });
});
