import { expect, test } from "vitest";
import { LIST, message, SELECTED, useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

/** A frame whose error has every tag that a row can carry. */
const CROWDED = `logtree.setFallbackHandler(new logtree.NullHandler());
  const log = getLogger("storefront.checkout.payment.gateway.adapters.Synchroniser");
  logtree.scope("reconcile-outstanding-orders", () => {
    for (let n = 0; n < 12; n++) log.error("could not charge the card " + "again ".repeat(20), { orderId: 7, city: "Lyon" }, new Error("declined"));
  });
  log.warning("plain");
  //# sourceURL=a-module-with-a-very-long-name-indeed.js`;

/** Runs in the panel. What is wrong with the rows when the list has this width. */
function faultsAt(width) {
  document.querySelector(".records-column").style.cssText = `flex: none; width: ${width}px`;
  const faults = [];
  for (const row of document.querySelectorAll(".record-row")) {
    const box = row.getBoundingClientRect();
    const boxOf = (css) => row.querySelector(css).getBoundingClientRect();
    if (boxOf(".message").width < box.width / 2) faults.push("the message has less than half");
    const [line, site] = [boxOf(".site > :last-child"), boxOf(".site")];
    if (!line.width || line.right > site.right + 1) faults.push("the line number is cut");
    for (const cell of row.querySelectorAll(".row-line > *, .value-arrow")) {
      const limit = cell.matches(".value-arrow") ? boxOf(".message") : box;
      if (cell.getBoundingClientRect().right > limit.right + 1)
        faults.push(`${cell.className} is out of sight`);
    }
  }
  return faults;
}

inBothBrowsers("the layout of a row", (s) => {
  const { seen, choose } = useChecks(s);

  test("the message has half of the row and the call site its line, whatever else is there", async () => {
    await s.inspect(s.site.page("", { body: '<iframe name="a-frame-with-a-long-name"></iframe>' }));
    await s.tab.resizePanel(1400, 560);
    await s.panel.present("[role=treeitem]");
    const frame = s.site.page(`await new Promise((resolve) => (window.go = resolve)); ${CROWDED}`);
    await s.tab.inPage((url) => void (document.querySelector("iframe").src = url), frame);
    await expect.poll(s.panel.sources).toHaveLength(2);
    await s.tab.inPage(() => window.frames[0].go());
    await seen(`${LIST} .count`).toBe("×12");
    await s.panel.selectRecord("could not charge");
    for (const field of ["orderId", "city"]) {
      await s.panel.click(labelled(`Actions for field ${field}`));
      await choose("Show as a column");
    }
    await s.panel.click(labelled("Close details"));
    await s.panel.search("level>=warning");
    await s.panel.present("[data-action=context]");
    try {
      for (const width of [360, 440, 550, 690, 810, 900, 1400])
        expect(await s.tab.inPanel(faultsAt, width), `at ${width} px`).toEqual([]);
    } finally {
      // The columns are saved, and the next test shares this browser.
      await s.tab.inPanel(() => document.querySelector(".records-column").removeAttribute("style"));
      for (const field of ["orderId", "city"])
        await s.panel.click(labelled(`Remove the column ${field}`));
    }
  });

  test.each(["light", "dark"])(
    "in the %s theme, every kind of row looks selected",
    async (theme) => {
      await s.inspect(
        s.site.page(`logtree.setFallbackHandler(new logtree.NullHandler());
        logtree.rewind("a");
        getLogger("a").warning("slow"); getLogger("a").debug("hidden"); getLogger("a").error("failed");`),
      );
      await s.tab.setTheme(theme);
      await s.panel.present(`.logtree[data-theme=${theme}] .is-rewound`);
      const colourOf = (selector) =>
        s.tab.inPanel(
          (css) => window.getComputedStyle(document.querySelector(css)).backgroundColor,
          selector,
        );
      const unselected = await colourOf(".is-rewound");
      const selected = new Set();
      for (const text of ["slow", "hidden", "failed"]) {
        await s.panel.clickAt(message(text));
        await seen(SELECTED).toContain(text);
        selected.add(await colourOf(SELECTED));
      }
      expect([selected.size, selected.has(unselected)]).toEqual([1, false]);
    },
  );
});
