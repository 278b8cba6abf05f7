import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { beforeAll, expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { inBothBrowsers } from "./support/session.js";

let watchedPanel;
beforeAll(async () => {
  const [{ output }] = await build({
    configFile: false,
    logLevel: "warn",
    oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
    build: {
      write: false,
      minify: false,
      lib: { entry: join(ROOT, "test/e2e/support/watched-panel.js"), formats: ["es"] },
    },
  });
  watchedPanel = output[0].code;
});

inBothBrowsers("redrawing", (session) => {
  const inPage = (...args) => session.tab.inPage(...args);
  const text = () => inPage(() => window.shadow?.().textContent ?? "");
  const click = (css, wanted) =>
    inPage(
      (selector, label) =>
        [...window.shadow().querySelectorAll(selector)]
          .find((each) => each.textContent.includes(label))
          .click(),
      css,
      wanted,
    );
  /** The components that are drawn during the next few ticks of the panel's clock. */
  const drawnWhileIdle = () => inPage(() => window.watched.drawnDuringTicks(3));

  async function openWithRecords() {
    await session.tab.goto(
      session.site.page(
        `import * as watched from "${session.site.file(".js", watchedPanel)}";
         window.watched = watched;
         logtree.setFallbackHandler(new logtree.NullHandler());
         watched.mountPanel(document.querySelector("div"));
         window.shadow = () => document.querySelector("logtree-panel").shadowRoot;
         getLogger("shop").setLevel("info");
         logtree.scope("checkout", () => getLogger("shop").warning("slow payment", { badge: "A-17" }));`,
        { body: '<div style="height: 600px"></div>' },
      ),
    );
    await expect.poll(text).toContain("slow payment");
    await click(".message", "slow payment");
    await expect.poll(text).toContain("What happened");
  }

  test("an idle panel redraws nothing, and a countdown ticks only while it is shown", async () => {
    await openWithRecords();
    for (const tab of ["Runs", "Why", "Problems", "Overrides", "Redaction", "Records"]) {
      await click("[role=tab]", tab);
      await expect.poll(drawnWhileIdle, { message: tab }).toEqual([]);
    }
    await click("[data-logger=root] [data-action=menu]", "");
    await expect.poll(text).toContain("DEBUG for 30 s");
    await click(".menu button", "DEBUG for 30 s");
    await expect.poll(drawnWhileIdle).toEqual(["Chip", "Icon", "IconButton", "OverrideChip"]);
    await click("button", "Reset all");
    await expect.poll(drawnWhileIdle).toEqual([]);
  });

  test("a new record redraws the list, and not the frame, the toolbar or the details", async () => {
    await openWithRecords();
    await expect.poll(drawnWhileIdle).toEqual([]);
    await inPage(() => window.logtree.getLogger("shop").info("another one"));
    await expect.poll(text).toContain("another one");
    const drawn = await inPage(() => window.watched.takeDrawn());
    expect(drawn).toContain("RecordList");
    for (const name of ["App", "Panes", "Tabs", "RecordsToolbar", "SearchBox", "RecordDetail"])
      expect(drawn).not.toContain(name);
  });

  test("a key that is added takes its value out of the row and the open details", async () => {
    await openWithRecords();
    await click('[aria-label="Actions for field badge"]', "");
    await expect.poll(text).toContain("Redact this key");
    await click(".menu button", "Redact this key");
    await expect.poll(text).not.toContain("A-17");
  });

  test("a mounted panel leaves the app's own Preact and signals alone", async () => {
    const { site } = session;
    const serve = (path) => site.file(".js", readFileSync(join(ROOT, "node_modules", path)));
    const imports = {
      preact: serve("preact/dist/preact.mjs"),
      "preact/hooks": serve("preact/hooks/dist/hooks.mjs"),
      "@preact/signals": serve("@preact/signals/dist/signals.mjs"),
      "@preact/signals-core": serve("@preact/signals-core/dist/signals-core.mjs"),
    };
    const app = `
      import { Component, h, options, render } from "preact";
      import { effect, Signal, signal } from "@preact/signals";
      const shared = () => [...Object.values(options), Component.prototype.shouldComponentUpdate, Signal.prototype.type];
      const before = shared();
      const count = signal(0);
      let [renders, effects] = [0, 0];
      render(h(() => (renders++, "count " + count.value)), document.querySelector("main"));
      const { mountPanel } = await import("/lib/panel.js");
      effect(() => {
        if (!effects++) mountPanel(document.querySelector("div"));
        getLogger("app").warning("count is " + count.value);
      });
      window.shadow = () => document.querySelector("logtree-panel").shadowRoot;
      window.increment = () => void count.value++;
      window.report = () => ({
        renders,
        effects,
        text: document.querySelector("main").textContent,
        isUntouched: shared().every((each, at) => each === before[at]),
      });`;
    const body = `<script type="importmap">${JSON.stringify({ imports })}</script><main></main><div style="height: 600px"></div>`;
    await session.tab.goto(site.page(app, { body }));
    await expect.poll(text).toContain("count is 0");
    await inPage(() => window.increment());
    await expect.poll(text).toContain("count is 1");
    expect(await inPage(() => window.report())).toEqual({
      renders: 2,
      effects: 2,
      text: "count 1",
      isUntouched: true,
    });
  });
});
