import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { random } from "../unit/corpus/random.js";
import { useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers, takeDownload } from "./support/session.js";

const QUIET = "logtree.setFallbackHandler(null);";

inBothBrowsers("the views", (s) => {
  const log = (...args) =>
    s.tab.inPage((values) => window.logtree.getLogger("a").error(...values), args);
  const { expectAxeClean } = useChecks(s);
  const status = () => expect.poll(() => s.panel.text(".status-bar"));

  test("Why names each blocker and fixes it with a click; a record shows what happened to it", async () => {
    await s.inspect(
      s.site.page(`window.lines = [];
        getLogger().addHandler(new logtree.StreamHandler((line) => lines.push(line), { name: "out", level: "error" }));
        getLogger().addHandler(new logtree.NullHandler({ name: "picky", level: "warning", filters: [logtree.nameFilter("b")] }));
        getLogger("a").warning("early");
        getLogger("a").disabled = true;`),
    );
    await s.panel.selectRecord("early");
    await expect
      .poll(() => s.panel.text(labelled("What happened")))
      .toMatch(/out on root turned it away by its level.*by its filter nameFilter\(b\)/);
    await s.panel.selectLogger("a");
    await s.panel.show("Why");
    await expect.poll(() => s.panel.text(".verdict")).toBe("DEBUG on a would not come out.");
    for (const fix of ["Enable it", "Allow DEBUG"]) await s.panel.press(fix);
    await s.panel.set(labelled("Handler level of out on root"), "DEBUG");
    await expect
      .poll(() => s.panel.text(".verdict"))
      .toBe("DEBUG on a would come out, through out.");
    expect(
      await s.tab.inPage(() => (window.logtree.getLogger("a").debug("now"), window.lines)),
    ).toEqual([expect.stringContaining("now")]);
    await s.panel.click("label", "propagate");
    await s.panel.show("Problems");
    await expect
      .poll(() => s.panel.text(labelled("Problems")))
      .toContain("a has propagate off and no handler");
  });

  test("a fix stays where it is when the page answers the one before it", async () => {
    await s.inspect(s.site.page('getLogger("a").disabled = true;'));
    await s.panel.selectLogger("a");
    await s.panel.show("Why");
    const blockers = () => expect.poll(() => s.panel.texts(".step.block"));
    const places = () =>
      s.tab.inPanel(() =>
        [...document.querySelectorAll(".step button")].map((button) => {
          const { x, y } = button.getBoundingClientRect();
          const view = button.closest(".scroll").getBoundingClientRect();
          return [button.textContent, Math.round(x - view.x), Math.round(y - view.y)];
        }),
      );
    await blockers().toHaveLength(2);
    const before = await places();
    await s.panel.press("Enable it");
    await blockers().toHaveLength(1);
    expect(await places()).toEqual(before);
    await s.panel.press("Allow DEBUG");
    await blockers().toHaveLength(0);
    expect(await places()).toEqual(before);
    await s.tab.inPanel(() =>
      document.querySelector(".steps").parentNode.dispatchEvent(new MouseEvent("mouseleave")),
    );
    await expect.poll(() => s.panel.text(".steps")).toContain("DEBUG meets the effective level");
    expect(await places()).toEqual([]);
    await s.panel.press("Reset all");
    await blockers().toHaveLength(2);
  });

  test("Why's colour fits what happened", async () => {
    await s.inspect(
      s.site.page(`const [out, file] = [() => {}, () => {}];
        getLogger().setLevel("debug");
        getLogger().addHandler(new logtree.StreamHandler(out, { name: "out" }));
        getLogger().addHandler(new logtree.StreamHandler(file, { name: "file", level: "error" }));
        getLogger("plain").debug("fine");
        getLogger("picky").addFilter(() => false);
        getLogger("picky").debug("dropped");
        getLogger("twice").addHandler(getLogger().handlers[0]);`),
    );
    const verdictOn = async (logger, tone) => {
      await s.panel.selectLogger(logger);
      await s.panel.show("Why");
      return () => s.panel.text(`.verdict.${tone}`);
    };
    await expect.poll(await verdictOn("plain", "pass")).toContain("would come out, through out");
    expect(await s.panel.texts(".step.block")).toEqual([]);
    expect(await s.panel.text(".step.skip")).toContain("file");
    await expect.poll(await verdictOn("picky", "block")).toContain("the only call");
    await expect.poll(await verdictOn("twice", "maybe")).toContain("twice");
  });

  test("the tree has search, badges and full keyboard use, with 10,000 loggers", async () => {
    await s.inspect(
      s.site.page(
        `${QUIET} for (let n = 0; n < 10000; n++) getLogger("row.r" + n); getLogger("a.b").error("m");`,
      ),
    );
    await expect.poll(s.panel.loggers).toContain("a.b");
    expect((await s.panel.loggers()).length).toBeLessThan(100);
    const selected = () =>
      expect.poll(() => s.panel.text('[role=treeitem][aria-selected="true"] .name'));
    for (const key of ["ArrowDown", "ArrowDown", "ArrowLeft"])
      await s.tab.press("[role=tree]", key);
    await expect.poll(s.panel.loggers).not.toContain("a.b");
    expect(await s.panel.text('[data-logger="a"] .badge')).toBe("errors1");
    await s.tab.press("[role=tree]", "End");
    await selected().toBe("r9999");
    await s.tab.press("[role=tree]", "Enter");
    expect(await s.tab.inPanel(() => document.activeElement.ariaLabel)).toBe("Level of row.r9999");
    await s.tab.type(labelled("Search loggers"), "r4321");
    await expect.poll(s.panel.loggers).toEqual(["root", "row", "row.r4321"]);
  });

  test("the list follows the tail until scrolled, pauses, collapses repeats, and explains a bad query", async () => {
    await s.inspect(
      s.site.page(`${QUIET} for (let n = 0; n < 900; n++) getLogger("a").error("n%d", n);`),
    );
    await expect.poll(s.panel.messages).toContain("n899");
    await s.tab.inPanel((css) => (document.querySelector(css).scrollTop = 0), labelled("Records"));
    await expect.poll(s.panel.messages).toContain("n0");
    for (let n = 0; n < 3; n++) await log("again");
    await status().toContain("903 records");
    expect(await s.panel.messages()).toContain("n0");
    await s.panel.press("Jump to newest");
    await expect.poll(() => s.panel.text(labelled("Records"))).toContain("×3again");
    await s.panel.click(labelled("Pause"));
    await log("held");
    await status().toBe("903 records · paused, 1 new");
    await s.panel.click(labelled("Pause"));
    await s.panel.search("/(/");
    await expect.poll(() => s.panel.text("[role=alert]")).toContain("is not a regular expression");
    await s.panel.search("/^n89/ -n890 level>=error");
    await status().toBe("10 records");
    await s.panel.click(labelled("Clear search"));
    await status().toBe("904 records");
  });

  test("an export opens with no page, an odd line is kept, and the timeline picks a range", async () => {
    await s.inspect(s.site.html("no library"));
    await s.panel.open(
      "old.jsonl",
      `${readFileSync(new URL("../fixtures/formats/export-1.jsonl", import.meta.url), "utf8")}{oops\n`,
    );
    await expect
      .poll(() => s.panel.text(".notice"))
      .toContain("Loaded 4 records from old.jsonl (Logtree export). Line 6: in no known format");
    await s.tab.inPanel(async () => {
      const timeline = document.querySelector(".timeline");
      const { left, width } = timeline.getBoundingClientRect();
      for (const [type, x] of [
        ["pointerdown", 0],
        ["pointerup", 0.1],
      ]) {
        timeline.dispatchEvent(new PointerEvent(type, { clientX: left + x * width }));
        await Promise.resolve();
      }
    });
    await status().toBe("1 record");
    await s.panel.click(labelled("Export"));
    await s.panel.click("label", "Only the filtered");
    await s.panel.press("CSV");
    expect((await takeDownload(s)).trim().split("\r\n")).toHaveLength(2);
  });

  test("keys and texts added in the panel apply to held records and in the page, and texts are never stored", async () => {
    const literal = random("literal").word(6);
    await s.inspect(
      s.site.page(
        "window.lines = []; getLogger().addHandler(new logtree.StreamHandler((line) => lines.push(line)));",
      ),
    );
    await log(`said ${literal}`, { badge: "B-77" });
    await s.panel.selectRecord("said");
    await s.panel.click(labelled("Actions for field badge"));
    await s.panel.click(".menu button", "Redact this key");
    await s.panel.show("Redaction");
    await s.tab.type(labelled("Secret text to redact"), literal);
    await s.panel.click(labelled("Add: Secret text to redact"));
    await expect
      .poll(() => s.panel.texts("tbody tr"))
      .toEqual(expect.arrayContaining(["knowna1Show records", "sensitive namea1Show records"]));
    await expect
      .poll(
        async () => (
          await log(`again ${literal}`, { badge: "B-78" }),
          s.tab.inPage(() => window.lines.at(-1))
        ),
      )
      .toContain('again [redacted:known] {"badge":"[redacted]"}');
    await s.panel.click(labelled("Forget secret text 1"));
    await s.panel.show("Records");
    expect(JSON.stringify(await s.exported())).not.toMatch(new RegExp(`${literal}|B-7`));
    const stored = JSON.stringify([
      await s.tab.inPage(() => ({ ...sessionStorage, ...localStorage })),
      await s.tab.inPanel(
        (key) =>
          new Promise((done) => window.chrome.runtime.sendMessage({ type: "load", key }, done)),
        `origin:${s.site.origin}`,
      ),
    ]);
    expect(stored.match(/badge/g)).toHaveLength(2);
    expect(stored).not.toContain(literal);
  });

  test("a call site is resolved through source maps, and opens in Sources where that is possible", async () => {
    await s.inspect(s.site.demo);
    await s.panel.present(`[data-logger="shop.checkout"]`);
    await s.tab.inPage(() => document.getElementById("checkout").click());
    await s.panel.selectRecord("checkout failed");
    const source = readFileSync(
      new URL("../demo/src/shop/checkout.js", import.meta.url),
      "utf8",
    ).split("\n");
    const siteOf = (code) => `checkout.js:${source.findIndex((line) => line.includes(code)) + 1}`;
    await expect
      .poll(() => s.panel.text(".error-chain .error-chain"))
      .toContain(siteOf("gateway answered"));
    await s.panel.selectRecord("checkout started");
    await expect.poll(() => s.panel.text(".detail")).toContain(siteOf("checkout started"));
    if (s.name === "firefox") return;
    await s.panel.press(siteOf("checkout started"));
    await expect.poll(s.tab.selectedTool).toBe("sources");
  });

  test("log files can be read, downloaded and deleted", async () => {
    await s.inspect(
      s.site.page(
        'import { FileHandler } from "/lib/files.js"; getLogger().addHandler(new FileHandler({ filename: "app.log" }));',
      ),
    );
    await log("written");
    await s.tab.inPage(() => window.logtree.flush());
    await s.panel.show("Files");
    await s.panel.press("Read");
    await expect.poll(() => s.panel.text(".opened-file [aria-pressed=true]")).toBe("app.log");
    expect(await s.panel.texts(".record-row.error .message")).toEqual(["written"]);
    await s.panel.show("Files");
    await s.panel.press("Download");
    expect(await takeDownload(s)).toMatch(/ERROR a: written\n$/);
    await s.panel.press("Delete");
    await s.panel.press("Really delete");
    await expect.poll(s.panel.text).toContain("None yet");
  });

  test.each(["dark", "light"])(
    "it follows the %s theme live, and axe finds nothing in any view",
    async (theme) => {
      await s.inspect(s.site.demo);
      await s.tab.setTheme(theme);
      await s.panel.present(`[data-theme=${theme}]`);
      await s.panel.setLevel("shop", "DEBUG");
      await s.panel.selectLogger("shop");
      await s.panel.loggerMenu("shop", "DEBUG for 30 s");
      await s.tab.inPage(() => {
        for (const id of ["login", "checkout"]) document.getElementById(id).click();
      });
      await s.panel.selectRecord("checkout failed");
      await s.panel.click(labelled("Options"));
      for (const view of [
        "Records",
        "Runs",
        "Why",
        "Problems",
        "Overrides",
        "Redaction",
        "Files",
      ]) {
        await s.panel.show(view);
        await expectAxeClean(view);
      }
      await s.tab.goto(s.site.html("no library"));
      await expect.poll(s.panel.text).toContain("No Logtree on this page");
      await expectAxeClean();
    },
  );
});
