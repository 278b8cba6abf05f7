import { expect, test } from "vitest";
import { LIST, message, SELECTED, useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

const CAPTURE = `logtree.setFallbackHandler(new logtree.NullHandler());
  getLogger().setLevel("info");
  logtree.captureConsole({ passthrough: false });`;

const COMPARE = `const user = (login) => ({ login, bio: "a text that is too long for a preview" });
  console.warn("from", { id: 1, user: user("ada") }, "to", { id: 2, user: user("bob") });`;

inBothBrowsers("values in a row", (s) => {
  const { seen, focused, inSight, pasted, expectAxeClean } = useChecks(s);
  const open = async (code) => {
    await s.inspect(s.site.page(`${CAPTURE} ${code}`));
    await s.panel.present(".record-row");
  };
  const trees = () => expect.poll(() => s.panel.texts(".open-values > .value-tree"));
  const arrow = (id) => `.value-arrow[aria-label^="{id: ${id}"]`;
  const details = () => seen(labelled("Record details"));
  const focusedText = () =>
    expect.poll(() => s.tab.inPanel(() => document.activeElement.textContent));
  const scrollTo = (top) =>
    s.tab.inPanel((css, y) => void (document.querySelector(css).scrollTop = y), LIST, top);

  test("each object of a call opens in place by itself, and stays open while out of sight", async () => {
    await open(`${COMPARE} for (let n = 0; n < 400; n++) console.log("filler %d", n);`);
    await seen(LIST).toContain("filler 399");
    await scrollTo(0);
    await expect.poll(s.panel.messages).toContain("from {id: 1, user: {…}} to {id: 2, user: {…}}");
    await s.panel.clickAt(arrow(2));
    await trees().toEqual([expect.stringMatching(/^id: 2user: {login: "bob"/)]);
    await s.panel.clickAt(arrow(1));
    await s.panel.clickAt([".value-line", "ada"]);
    const both = [expect.stringMatching(/}login: "ada"bio: /), expect.not.stringMatching(/}login/)];
    await trees().toEqual(both);
    await details().toBe("");
    await expectAxeClean();

    await scrollTo(1e6);
    await trees().toEqual([]);
    await focused().toBe("Records");
    await scrollTo(0);
    await trees().toEqual(both);
    await s.panel.clickAt(arrow(1));
    await trees().toEqual([expect.stringMatching(/^id: 2/)]);
  });

  test("the keyboard reads values with the details closed, and Space opens them", async () => {
    await open(`${COMPARE} console.log("next");`);
    await seen(LIST).toContain("next");
    await s.tab.press(LIST, "Home");
    await seen(SELECTED).toContain("from");
    await s.panel.keys("ArrowRight");
    await trees().toHaveLength(1);
    await s.panel.keys("ArrowDown", "ArrowDown", "ArrowRight", "ArrowDown");
    await focusedText().toBe('login: "ada"');
    await s.panel.keys("ArrowLeft", "ArrowLeft", "ArrowDown", "*");
    await trees().toEqual([expect.not.stringMatching(/}login/), expect.stringMatching(/}login/)]);
    await s.panel.keys("Escape");
    await focused().toBe("Records");
    await s.panel.keys("ArrowLeft");
    await trees().toEqual([]);
    await s.panel.keys("ArrowDown");
    await seen(SELECTED).toContain("next");
    await details().toBe("");
    await s.panel.keys(" ");
    await details().toContain("next");
  });

  test("an error opens to its stack and its cause, and a long list to a page at a time", async () => {
    await open(`function charge() { return new Error("not charged", { cause: new TypeError("no card") }); }
      console.log("list", Array.from({ length: 101 }, (_, n) => "item" + n));
      console.log("state %o now", { step: { name: "pay" } });
      console.error("failed", charge());`);
    await s.panel.clickAt('.value-arrow[aria-label^="Error"]');
    await seen(".row-body").toMatch(
      /not chargedat r\d\.js:\d+ in charge.*Caused by: TypeError: no card/,
    );
    await s.panel.clickAt('.value-arrow[aria-label*="step"]');
    await seen(".row-body").toContain('step: {name: "pay"}');
    await s.panel.clickAt('.value-arrow[aria-label^="Array"]');
    await seen(".row-body").toContain('99: "item99"Show more of 101');
    await s.panel.clickAt([".value-link", "Show more"]);
    await seen(".row-body").toContain('100: "');
  });

  test("groups nest and fold, hide no error, and open for a search; a table is a table", async () => {
    await open(`console.group("render");
      console.groupCollapsed("children");
      console.log("row one"); console.error("row broke");
      console.groupEnd();
      console.table([{ sku: "A", count: 1 }, { sku: "B", note: "<b>" }]);
      console.groupEnd();
      console.log("done");`);
    const listed = () => expect.poll(s.panel.messages);
    await listed().toEqual(["render", "children", "row broke", expect.any(String), "done"]);
    const starts = await s.tab.inPanel(() =>
      [...document.querySelectorAll(".group-indent")].map((each) => each.offsetWidth),
    );
    expect(starts).toEqual([12, 24, 12]);
    expect(await s.panel.texts(`${LIST} thead th`)).toEqual(
      expect.arrayContaining(["(index)", "sku", "count", "note"]),
    );
    expect(await s.panel.texts(`${LIST} tbody tr`)).toEqual(['0"A"1', '1"B""<b>"']);
    await expectAxeClean();

    await s.panel.clickAt(message("render"));
    await listed().toEqual(["render", "row broke", "done"]);
    await details().toBe("");
    await s.panel.keys("Control+c");
    expect(await pasted()).toMatch(/render.*children.*row one.*row broke/s);

    await s.panel.search("one -done");
    await s.panel.clickAt(message("row one"));
    await s.panel.search("");
    await seen(LIST).toContain("done");
    await seen(SELECTED).toContain("row one");
    await inSight(SELECTED);
    await s.tab.press(LIST, "ArrowLeft");
    await seen(SELECTED).toContain("children");
    await s.panel.keys("ArrowLeft");
    await listed().not.toContain("row one");
    await s.panel.keys("ArrowRight");
    await listed().toContain("row one");
  });
});
