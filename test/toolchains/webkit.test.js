import { afterAll, beforeAll, expect, test } from "vitest";
import { until } from "../../scripts/browsers/until.js";
import { launchWebKit } from "../../scripts/browsers/webkit.js";
import { addCollector } from "../e2e/support/collector.js";
import { startSite } from "../e2e/support/site.js";

let browser;
let site;
beforeAll(async () => {
  [browser, site] = await Promise.all([launchWebKit(), startSite()]);
});
afterAll(() => browser?.close().finally(site.close));

/** What the page's module puts in `window.result`. */
async function resultOf(code) {
  await browser.goto(site.page(code));
  return until("a result", () => browser.inPage(() => window.result));
}

test("it logs, redacts, and knows the caller and an error's frames", async () => {
  const [line, text] = await resultOf(`
    const lines = [];
    const print = (formatter) => getLogger().addHandler(new logtree.StreamHandler((line) => lines.push(line), { formatter }));
    print(new logtree.JsonFormatter({ location: true }));
    print(new logtree.Formatter());
    function pay() {
      const password = crypto.randomUUID();
      getLogger("shop").debug("paid with token=%s", password, { password, url: new URL("https://shop.test/?token=" + password) }, new Error("app@db:5432"));
    }
    logtree.scope("checkout", { level: "debug" }, pay);
    window.result = lines;`);
  expect(JSON.parse(line)).toMatchObject({
    message: "paid with token=[redacted]",
    extra: { password: "[redacted]", url: "https://shop.test/?token=[redacted]" },
    scope: { name: "checkout" },
    location: { function: "pay", line: 9 },
  });
  expect(text).toMatch(/Error: app@db:5432\n +pay@http.*:9:/);
});

test("it captures the console and uncaught errors", async () => {
  const records = await resultOf(`
    const records = [];
    getLogger().addHandler(new logtree.StreamHandler((_, { name, message, location }) => {
      if (records.push([name, message, location.line]) === 2) window.result = records;
    }, { formatter: new logtree.JsonFormatter({ location: true }) }));
    logtree.captureConsole();
    logtree.captureErrors();
    console.warn("disk %s", "full");
    setTimeout(() => { throw new Error("late"); });`);
  expect(records).toEqual([
    ["console", "disk full", 9],
    ["uncaught", "Uncaught error", 10],
  ]);
});

test("it delivers to a collector", async () => {
  const collector = addCollector(site);
  await resultOf(`
    const { HttpHandler } = await import("/lib/remote.js");
    getLogger().addHandler(new HttpHandler({ url: "${collector.url}" }));
    getLogger("shop").error("sent");
    await logtree.flush();
    window.result = true;`);
  expect(collector.messages()).toEqual(["sent"]);
});

test("the mounted panel shows records and their details, and sets a level", async () => {
  await browser.goto(
    site.html(`<div id="panel" style="height: 500px"></div>
      <script src="/lib/logtree-with-panel.min.js"></script>
      <script>
        logtree.getLogger("shop").warning("early", { password: crypto.randomUUID() });
        logtree.mountPanel(document.getElementById("panel"));
        window.inPanel = (css) => document.querySelector("logtree-panel").shadowRoot.querySelector(css);
      </script>`),
  );
  const textOf = (css) => () => browser.inPage((each) => window.inPanel(each)?.textContent, css);
  await browser.click(() => window.inPanel(".record-row .message"));
  await expect.poll(textOf(".detail")).toMatch(/early.*password.*\[redacted]/s);

  await until("the level control", () =>
    browser.inPage(() => {
      const select = window.inPanel('select[aria-label="Level of shop"]');
      select.value = "DEBUG";
      select.dispatchEvent(new Event("change", { bubbles: true }));
      return window.logtree.getLogger("shop").isEnabledFor("debug");
    }),
  );
  await browser.inPage(() => window.logtree.getLogger("shop").debug("now shown"));
  await expect.poll(textOf('[aria-label="Records"]')).toContain("now shown");
});
