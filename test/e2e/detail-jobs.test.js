import { expect, test } from "vitest";
import { LIST, message, SELECTED, useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("fields, search and layout on a busy page", (s) => {
  const { open, seen, focused, query, choose, inSight, pasted, expectAxeClean } = useChecks(s);
  const fieldMenu = (path) => labelled(`Actions for field ${path}`);
  const heightOf = (selector) =>
    s.tab.inPanel((css) => document.querySelector(css).offsetHeight, selector);

  test("a value is followed in two steps, and a deep object is read in one", async () => {
    await open();
    await s.panel.search("orderId: 90583");
    await s.panel.clickAt(message("order 90583"));
    await s.panel.tap(labelled("Expand all: Fields"));
    await s.panel.present(fieldMenu("customer.address.geo.lon"));
    await seen(".detail").toMatch(/lon: 4.84.*price: 13.5/);
    await s.panel.clickAt(labelled("Table of items"));
    await seen(`${labelled("Rows of items")} thead`).toBe("indexskucountprice");
    await expectAxeClean();

    await s.panel.tap(fieldMenu("customer.id"));
    await s.panel.tap([".menu button", "Show as a column"]);
    await seen(`${SELECTED} .column`).toBe(String(90583 % 7));
    await s.panel.clickAt(fieldMenu("customer.address.geo"));
    await choose("Copy value");
    expect(JSON.parse(await pasted())).toEqual({ lat: 45.76, lon: 4.84 });
    await s.panel.clickAt([".rows-table button", "SKU-2"], { button: "right" });
    await choose("Copy path");
    expect(await pasted()).toBe("items.1.sku");

    await s.panel.clickAt(labelled("Clear search"));
    await focused().toBe("Search records");
    await s.tab.press(fieldMenu("customer.id"), "Enter");
    await s.panel.present("[role=menu]");
    await s.panel.keys("Enter");
    await query().toBe("customer.id=3");
    await expect
      .poll(async () => new Set(await s.panel.texts(`${LIST} .column`)))
      .toEqual(new Set("3"));
    await inSight(SELECTED);
    await s.panel.clickAt(fieldMenu("orderId"));
    await choose("Filter out");
    await query().toBe("customer.id=3 -orderId=90583");
    await seen(SELECTED).toBe("");
    expect(await s.panel.text(LIST)).toContain("updated");
  });

  test("a search is completed, highlighted, remembered and helped, and no pattern freezes it", async () => {
    await open({
      code: 'for (let n = 0; n < 5; n++) getLogger("a").info(n + "ab ".repeat(10_000));',
    });
    await s.panel.clickAt(labelled("Search records"));
    await s.panel.keys(..."logger:gatew");
    await seen(".suggestions").toContain("payment.gateway");
    await expectAxeClean();
    await s.panel.keys("ArrowDown", "Enter");
    await query().toMatch(/^logger:storefront.checkout.payment.gateway ?$/);
    await seen(LIST).not.toContain("ping");

    await s.panel.search("");
    await s.panel.keys(..."customer.address.ci");
    await s.panel.tap([".suggestions li", "customer.address.city"]);
    await s.panel.clickAt([".suggestions li", "Lyon"]);
    await query().toMatch(/^customer.address.city=Lyon ?$/);
    await s.panel.clickAt(labelled("Clear search"));
    await s.panel.keys("ArrowDown");
    await seen(".suggestions").toContain("customer.address.city=Lyon");
    await s.panel.keys("Escape");

    await s.panel.search('(charge 90125) OR "response 65" -ping');
    await expect
      .poll(() => s.panel.texts(`${LIST} .hit`))
      .toEqual(expect.arrayContaining(["response 65", "charge"]));
    await s.panel.search("ordrId=90003");
    await seen(".search-help").toContain("orderId");

    await s.panel.search("");
    await s.panel.keys(..."/(.*a.*)*timeout/");
    await seen(LIST).toContain("charge 90125 failed");
    expect(await s.panel.text(LIST)).not.toContain("ab ab");
  });

  test("one error shows on the timeline, which the keyboard and a finger can reach", async () => {
    await open({
      backlog: 0,
      isStreaming: false,
      code: `logtree.configureDevtools({ backlog: 5000 });
        for (let n = 0; n < 3000; n++) getLogger("a")[n === 1500 ? "error" : "debug"]("n%d", n);`,
    });
    await seen(".status-bar").toBe("3,000 records");
    const error = await s.tab.inPanel(() => {
      const { x, y, width, height } = document
        .querySelector(".timeline .error")
        .getBoundingClientRect();
      return { x: Math.round(x + width / 2), y: Math.round(y + height / 2), height };
    });
    expect(error.height).toBeGreaterThanOrEqual(6);
    await s.panel.tap(error);
    await s.panel.present(labelled("Show all times"));
    await seen("[data-tone=error]").toBe("Errors 1");
    await s.panel.clickAt(labelled("Show all times"));
    await s.tab.press(LIST, "ArrowLeft");
    await s.panel.keys("Tab");
    await focused().toBe("Timeline");
    await s.panel.keys("Home", "Enter");
    await s.panel.present(labelled("Show all times"));
  });

  test("docked at 550 px, twelve rows show beside the details, and the panes keep their sizes", async () => {
    await open();
    await s.tab.resizePanel(550, 800);
    await seen("[data-tone=error]").toMatch(/Errors [1-9]/);
    await s.panel.clickAt(labelled("Previous error"));
    await s.panel.present(".detail");
    expect(await heightOf(".logtree")).toBeLessThanOrEqual(800);
    await expect.poll(() => heightOf(LIST)).toBeGreaterThanOrEqual(12 * 22);
    await expectAxeClean();

    const splitter = labelled("Size of the details");
    const before = await heightOf(".detail");
    const { x, y } = await s.panel.pointOf(splitter);
    await s.panel.drag(splitter, { x, y: y - 50 });
    await expect.poll(() => heightOf(".detail")).toBeGreaterThan(before + 40);
    await s.panel.drag(splitter, { x, y: y - 100 }, "touch");
    await expect.poll(() => heightOf(".detail")).toBeGreaterThan(before + 90);
    const tree = await heightOf(".tree-pane");
    await s.tab.press(labelled("Size of the tree"), "ArrowUp");
    await expect.poll(() => heightOf(".tree-pane")).toBeLessThan(tree);
    await s.panel.tap(labelled("Show the tree"));
    await expect.poll(() => heightOf(".tree-pane")).toBe(0);

    const sizes = () => s.tab.inPanel(() => document.querySelector(".logtree").style.cssText);
    const chosen = await sizes();
    expect(chosen).toMatch(/(?=.*--detail-height)(?=.*--tree-height)/);
    await s.tab.closeDevTools();
    await s.tab.openDevTools();
    await expect.poll(async () => (await sizes()).split("; ").length).toBe(2);
    expect(await sizes()).toContain(chosen.match(/--detail-height: [\d.]+%/)[0]);
    await s.panel.present(".tree-pane[hidden]");
    await s.panel.clickAt(labelled("Show the tree"));
    await s.panel.present("[role=treeitem]");
  });

  test("an error shows its root cause first, folds library frames, and has its row's time", async () => {
    await s.inspect(s.site.demo);
    await s.tab.resizePanel(1400, 560);
    await s.panel.present('[data-logger="shop.checkout"]');
    await s.tab.inPage(() => document.getElementById("checkout").click());
    await s.panel.selectRecord("checkout failed");
    await seen(".root-cause").toContain("gateway answered 503");
    expect(await s.panel.text(".detail time")).toContain(await s.panel.text(`${SELECTED} .time`));

    const vendor = s.site.file(
      ".js",
      "window.each = (task) => task();\n//# sourceURL=http://localhost/node_modules/each/index.js",
    );
    await s.tab.goto(
      s.site.page('each(() => each(() => getLogger("a").error("deep", new Error("x"))));', {
        body: `<script src="${vendor}"></script>`,
      }),
    );
    await s.panel.selectRecord("deep");
    await seen(".stack").toContain("Show 2 ignore-listed frames");
    expect(await s.panel.text(".stack")).not.toContain("index.js");
    await s.panel.press("ignore-listed");
    await seen(".stack").toContain("index.js");
  });

  test("embedded at 375 by 400, a record can be read and closed", async () => {
    await s.tab.goto(
      s.site.page(
        `import { mountPanel } from "/lib/panel.js";
        logtree.setFallbackHandler(null);
        getLogger("storefront.checkout.payment.gateway").error("charge failed", { orderId: 7 });
        mountPanel(document.querySelector("div"));
        window.find = (css) => document.querySelector("div").shadowRoot?.querySelector(css) ??
          document.querySelector("div > *")?.shadowRoot?.querySelector(css);`,
        { body: '<div style="width: 375px; height: 400px"></div>' },
      ),
    );
    const boxOf = (selector) =>
      s.tab.inPage((css) => window.find(css)?.getBoundingClientRect().toJSON() ?? null, selector);
    await expect.poll(() => boxOf(".message")).not.toBeNull();
    await s.tab.inPage(() => window.find(".message").click());
    await expect.poll(() => boxOf(".detail")).not.toBeNull();
    const [panel, close] = [await boxOf(".logtree"), await boxOf(labelled("Close details"))];
    expect((await boxOf(".message")).width).toBeGreaterThan(120);
    expect((await boxOf(LIST)).height).toBeGreaterThan(3 * 22);
    expect([close.right <= panel.right, close.bottom <= panel.bottom]).toEqual([true, true]);
  });
});
