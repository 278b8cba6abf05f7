import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../../scripts/project.js";
import { random } from "../unit/corpus/random.js";
import { inBothBrowsers } from "./support/session.js";

const COLLECT = `window.records = [];
  getLogger().addHandler(new logtree.StreamHandler((line) => records.push(JSON.parse(line)), { formatter: new logtree.JsonFormatter({ location: true }) }));`;

inBothBrowsers("the page's surroundings", (s) => {
  const records = () => s.tab.inPage(() => window.records);

  test("the panel works inside a page with a strict policy and no storage, beside the extension's", async () => {
    const url = s.site.page(
      `import { mountPanel } from "/lib/panel.js";
       window.violations = [];
       addEventListener("securitypolicyviolation", (event) => violations.push(event.violatedDirective));
       for (const name of ["sessionStorage", "localStorage"]) Object.defineProperty(window, name, { get() { throw new Error("denied"); } });
       getLogger("a").error("early");
       window.mounted = mountPanel(document.querySelector("div"));
       window.inside = (css) => document.querySelector("logtree-panel").shadowRoot.querySelector(css);`,
      {
        body: `<link rel="stylesheet" href="${s.site.file(".css", "div { height: 400px } select, button { display: none } body { font-size: 40px }")}"><div></div>`,
        headers: {
          "content-security-policy":
            "default-src 'self'; require-trusted-types-for 'script'; trusted-types 'none'",
        },
      },
    );
    await s.inspect(url);
    const embedded = () => s.tab.inPage(() => window.inside('[aria-label="Records"]')?.textContent);
    await expect.poll(embedded).toContain("early");
    const style = await s.tab.inPage(() => {
      const select = window.inside('[aria-label="Level of a"]');
      select.value = "DEBUG";
      select.dispatchEvent(new Event("change"));
      window.logtree.getLogger("a").debug("now shown");
      return [
        getComputedStyle(select).display !== "none",
        getComputedStyle(window.inside(".logtree")).fontSize,
      ];
    });
    expect(style).toEqual([true, "12px"]);
    await expect.poll(embedded).toContain("now shown");
    await s.tab.inPage(() => window.mounted.unmount());
    expect([await s.effectiveLevel("a"), await s.tab.inPage(() => window.violations)]).toEqual([
      30,
      [],
    ]);
    await s.tab.inPage(() => window.logtree.getLogger("a").error("late"));
    await expect.poll(s.panel.messages).toEqual(["early", "now shown", "late"]);
  });

  test("two copies of the library are one source with one tree", async () => {
    await s.inspect(
      s.site.page(
        'import * as copy from "/copy/index.js"; copy.setLevels("a=debug"); getLogger("a.b").debug("once"); window.isCopy = copy.getLogger !== getLogger;',
      ),
    );
    await expect.poll(s.panel.messages).toEqual(["once"]);
    expect([await s.panel.sources(), await s.tab.inPage(() => window.isCopy)]).toEqual([
      ["top"],
      true,
    ]);
  });

  test("platform objects are read and redacted, also those of another frame", async () => {
    const secret = random("platform").word(6);
    await s.tab.goto(
      s.site.page(
        `${COLLECT}
         const other = frames[0];
         const input = document.querySelector("input");
         input.value = "${secret}";
         input.onkeydown = (event) => getLogger("a").error("m", {
           event, input, window, form: new other.FormData(input.form), error: new other.DOMException("no", "AbortError"),
           request: new other.Request("https://example.com/?token=${secret}", { headers: { Authorization: "${secret}" } }),
           file: new other.File(["${secret}"], "a.txt"), custom: new other.CustomEvent("sent", { detail: { password: "${secret}" } }),
         });
         input.dispatchEvent(new KeyboardEvent("keydown", { key: "x" }));`,
        {
          body: '<iframe></iframe><form><input id="pw" class="big" type="password" name="password"></form>',
        },
      ),
    );
    const [{ extra }] = await records();
    expect(extra).toEqual({
      event: { type: "keydown", target: "<input#pw.big>", detail: 0 },
      input: "<input#pw.big>",
      window: "[Window]",
      form: { password: "[redacted]" },
      error: expect.objectContaining({ name: "AbortError", message: "no" }),
      request: {
        method: "GET",
        url: "https://example.com/?token=[redacted]",
        headers: { authorization: "[redacted]" },
      },
      file: { name: "a.txt", size: secret.length, type: "" },
      custom: { type: "sent", detail: { password: "[redacted]" } },
    });
  });

  test("uncaught errors, rejections and console calls are captured where they happened", async () => {
    const app = s.site.file(
      ".js",
      'console.warn("careful");\nPromise.reject(new Error("rejected"));\nthrow new Error("thrown");',
    );
    await s.tab.goto(
      s.site.page(
        `${COLLECT} logtree.captureErrors(); logtree.captureConsole(); document.body.append(Object.assign(document.createElement("script"), { src: "${app}" }));`,
      ),
    );
    await expect.poll(records).toMatchObject([
      { name: "console", message: "careful", location: { file: app, line: 1 } },
      {
        name: "uncaught",
        message: "Uncaught error",
        error: { message: "thrown" },
        location: { file: app, line: 3 },
      },
      {
        name: "uncaught",
        message: "Unhandled rejection",
        error: { message: "rejected" },
        location: { file: app, line: 2 },
      },
    ]);
  });

  // Firefox reports no deprecations to pages.
  if (s.name === "chromium") {
    test("deprecation reports are captured", async () => {
      await s.tab.goto(
        s.site.page(
          `${COLLECT} logtree.captureErrors(); new XMLHttpRequest().open("GET", "/", false);`,
        ),
      );
      await expect
        .poll(records)
        .toMatchObject([{ level: "WARNING", message: expect.stringContaining("deprecation: ") }]);
    });
  }

  test("native using ends an override", async () => {
    await s.tab.goto(
      s.site.page(
        '{ using quiet = logtree.override("a", { level: "error" }); window.inside = getLogger("a").getEffectiveLevel(); }',
      ),
    );
    expect([await s.tab.inPage(() => window.inside), await s.effectiveLevel("a")]).toEqual([
      40, 30,
    ]);
  });
});

test("the library's source maps put all of it on the ignore list, so console links go to the caller", () => {
  const {
    sources,
    ignoreList,
    x_google_ignoreList = ignoreList,
  } = JSON.parse(readFileSync(join(ROOT, "dist/lib/browser.js.map"), "utf8"));
  expect(x_google_ignoreList).toEqual(sources.map((_, index) => index));
});

test.each(["chrome", "firefox"])(
  "the %s extension asks only for storage, and exposes nothing to pages",
  (browser) => {
    const manifest = JSON.parse(readFileSync(join(ROOT, "dist", browser, "manifest.json"), "utf8"));
    expect(manifest.permissions).toEqual(["storage"]);
    expect(
      Object.keys(manifest).filter((key) => /web_accessible|host_permissions|externally/.test(key)),
    ).toEqual([]);
  },
);
