import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { asScript } from "./support/packages.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers, takeDownload } from "./support/session.js";

const MOUNT = `import { mountPanel } from "/lib/panel.js";
  window.holder = document.body.appendChild(document.createElement("div"));
  holder.style.height = "400px";
  window.mount = () => (window.mounted = mountPanel(holder));
  window.inside = (css) => [...holder.firstChild.shadowRoot.querySelectorAll(css)];`;

let fakeTimers;
beforeAll(async () => {
  fakeTimers = await asScript("@sinonjs/fake-timers/src/fake-timers-src.js", "FakeTimers");
});

inBothBrowsers("the host page", (s) => {
  const log = (...args) =>
    s.tab.inPage((values) => window.logtree.getLogger("a").error(...values), args);
  const script = (code) => `<script src="${s.site.file(".js", code)}"></script>`;
  const withFakeTimers = (more = "") => ({ body: script(`${fakeTimers};${more}`) });

  const mounted = {
    open: (code, options) => s.tab.goto(s.site.page(`${MOUNT} ${code}; mount();`, options)),
    // As one string, because Firefox's driver honours the page's toJSON.
    async messages() {
      const lines = (css) =>
        window
          .inside(css)
          .map((each) => each.textContent.trim())
          .join("\n");
      return (await s.tab.inPage(lines, '[aria-label="Records"] .message')).split("\n");
    },
    async click(selector, text = "") {
      const click = (css, wanted) => {
        const element = window.inside(css).find((each) => each.textContent.includes(wanted));
        element?.click();
        return !!element;
      };
      await expect.poll(() => s.tab.inPage(click, selector, text)).toBe(true);
    },
    async setLevel(logger, level) {
      const choose = (css, value) =>
        window
          .inside(css)
          .some((select) => Object.assign(select, { value }).dispatchEvent(new Event("change")));
      await expect
        .poll(() => s.tab.inPage(choose, labelled(`Level of ${logger}`), level))
        .toBe(true);
    },
    async exported() {
      await mounted.click(labelled("Export"));
      await mounted.click("button", "JSON lines");
      const [, ...lines] = (await takeDownload(s)).trim().split("\n");
      return lines.map((line) => JSON.parse(line));
    },
  };
  const devtools = {
    open: (code, options) => s.inspect(s.site.page(code, options)),
    messages: () => s.panel.messages(),
    setLevel: (logger, level) => s.panel.setLevel(logger, level),
    exported: () => s.exported(),
  };

  describe.each([
    ["DevTools", devtools],
    ["mountPanel", mounted],
  ])("with %s", (_, panel) => {
    const shows = (...messages) => expect.poll(panel.messages).toEqual(messages);
    async function obeys() {
      await panel.setLevel("a", "DEBUG");
      await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    }

    test("document.open() loses no record, and the page still obeys", async () => {
      await panel.open('logtree.setFallbackHandler(null); getLogger("a").error("before")');
      await shows("before");
      await s.tab.inPage(() => {
        document.open();
        // A full batch is sent at once, while nothing listens.
        for (let n = 1; n <= 500; n++) window.logtree.getLogger("a").error("n%d", n);
        document.write("<!doctype html><body>Rewritten");
        document.close();
        if (window.holder) document.body.append(window.holder);
      });
      await expect.poll(panel.messages).toContain("n500");
      await obeys();
      expect(await panel.exported()).toHaveLength(501);
    });

    test("fake timers put in and taken out stall nothing", async () => {
      await panel.open('getLogger("a").error("real")', withFakeTimers());
      await shows("real");
      await s.tab.inPage(() => void (window.clock = window.FakeTimers.install()));
      await log("fake");
      await shows("real", "fake");
      await s.tab.inPage(() => {
        window.logtree.getLogger("a").error("between");
        window.clock.uninstall();
      });
      await shows("real", "fake", "between");
      await obeys();
    });

    test("fake timers that were there first stall nothing once they are out", async () => {
      await panel.open(
        'getLogger("a").error("fake")',
        withFakeTimers("window.clock = FakeTimers.install()"),
      );
      await s.tab.inPage(() => void window.clock.uninstall());
      await log("real");
      await shows("fake", "real");
      await obeys();
    });

    test("a clock set back an hour keeps records coming, in order, and an ended worker is noticed", async () => {
      const worker = s.site.script('getLogger("w").error("started")');
      await panel.open(
        `window.worker = logtree.connectWorker(new Worker("${worker}", { type: "module", name: "w" }))`,
        withFakeTimers(),
      );
      await shows("started");
      await log("before");
      await s.tab.inPage(() => {
        window.worker.terminate();
        window.FakeTimers.install({ now: Date.now() - 3_600_000, toFake: ["Date"] });
      });
      await log("after");
      await expect
        .poll(async () => (await panel.messages()).join())
        .toContain("worker w ended without notice");
      expect((await panel.messages()).filter((text) => !text.includes("worker"))).toEqual([
        "started",
        "before",
        "after",
      ]);
      await obeys();
    });

    test("Array.prototype.toJSON garbles no record, setting or export", async () => {
      await panel.open('getLogger("a").error("listed", { list: [1, [2]] })', {
        body: script(
          'Object.defineProperty(Array.prototype, "toJSON", { value: () => "garbled", writable: true })',
        ),
      });
      await shows(expect.stringContaining("listed"));
      await obeys();
      expect(await panel.exported()).toMatchObject([{ extra: { list: [1, [2]] } }]);
    });
  });

  test("a frame filled by document.write appears, obeys, and has its last records counted", async () => {
    await s.inspect(s.site.html("no library"));
    await s.tab.inPage((html) => {
      const frame = Object.assign(document.createElement("iframe"), { name: "written" });
      const { contentDocument } = document.body.appendChild(frame);
      contentDocument.write(html);
      contentDocument.close();
    }, `<script src="/lib/logtree.min.js"></script><script>logtree.getLogger("a").error("written")</script>`);
    await expect.poll(s.panel.messages).toEqual(["written"]);
    await s.panel.setLevel("a", "DEBUG", "frame written");
    await expect
      .poll(() => s.tab.inPage(() => frames[0].logtree.getLogger("a").getEffectiveLevel()))
      .toBe(10);
    await s.tab.inPage(() => {
      frames[0].logtree.getLogger("a").debug("last");
      frames[0].location = "about:blank";
    });
    await expect.poll(() => s.panel.text(".status-bar")).toMatch(/^(2 records|1 record · 1 lost)$/);
  });

  test("a panel mounted inside the app's zone runs no task there", async () => {
    const zone = readFileSync(join(ROOT, "node_modules/zone.js/bundles/zone.umd.js"), "utf8");
    await s.tab.goto(
      s.site.page(
        `${MOUNT}
         window.tasks = [];
         window.app = Zone.current.fork({
           name: "angular",
           onScheduleTask: (parent, _, target, task) => (tasks.push(task.source), parent.scheduleTask(target, task)),
         });
         app.run(() => (mount(), getLogger("a").error("first")));`,
        { body: script(zone) },
      ),
    );
    await expect.poll(mounted.messages).toEqual(["first"]);
    await mounted.setLevel("a", "DEBUG");
    await s.tab.inPage(() => window.app.run(() => window.logtree.getLogger("a").debug("second")));
    await expect.poll(mounted.messages).toEqual(["first", "second"]);
    await s.tab.inPage(() => window.app.run(() => window.mounted.unmount()));
    expect(await s.tab.inPage(() => window.tasks)).toEqual([]);
  });

  test("in another extension's content script, the library has no bridge until it is turned on", async () => {
    const folder = mkdtempSync(join(tmpdir(), "logtree-other-extension-"));
    copyFileSync(join(ROOT, "dist/lib/logtree.min.js"), join(folder, "logtree.js"));
    writeFileSync(
      join(folder, "content.js"),
      `const log = logtree.getLogger("a");
       log.error("private");
       document.addEventListener("turn-on", () => {
         logtree.configureDevtools({ enabled: true });
         log.error("shared");
       });
       document.documentElement.dataset.other = "ready";`,
    );
    writeFileSync(
      join(folder, "manifest.json"),
      JSON.stringify({
        ...{ manifest_version: 3, name: "Other", version: "1" },
        content_scripts: [{ matches: ["http://localhost/*"], js: ["logtree.js", "content.js"] }],
      }),
    );
    const uninstall = await s.browser.install(folder);
    try {
      await s.tab.goto(
        s.site.html(
          script(`window.heard = [];
            addEventListener("logtree:to-panel", ({ detail }) => heard.push(detail));`),
        ),
      );
      await expect
        .poll(() => s.tab.inPage(() => document.documentElement.dataset.other))
        .toBe("ready");
      // A bridge would answer these before they return.
      const heard = await s.tab.inPage(() => {
        for (const type of ["discover", "settings", "attach"]) {
          const detail = JSON.stringify({ type, panel: "host", rules: [], after: 0 });
          window.dispatchEvent(new CustomEvent("logtree:to-page", { detail }));
        }
        return window.heard;
      });
      expect(heard).toEqual([]);
      await s.tab.openDevTools();
      await s.tab.inPage(() => document.dispatchEvent(new Event("turn-on")));
      await expect.poll(s.panel.messages).toEqual(["shared"]);
      await s.panel.setLevel("a", "DEBUG");
      await expect.poll(() => s.panel.text('[data-logger="a"]')).toContain("DEBUG by panel");
    } finally {
      await uninstall();
      rmSync(folder, { recursive: true });
    }
  });
});
