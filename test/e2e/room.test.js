// How the panel shares out its room at the sizes that people use, and what the tree shows.
import { expect, test } from "vitest";
import { OFF } from "../../shared/levels.js";
import { LIST, useChecks } from "./support/checks.js";
import { labelled, levelControl } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

const LONG_NAME = "RecommendationCarouselController";

/** A full list and a full tree. The last record has everything that competes with its fields. */
const CROWDED = `
  logtree.setFallbackHandler(null);
  getLogger("shop.catalogue.${LONG_NAME}").setLevel("info");
  for (let n = 0; n < 60; n++) {
    getLogger("vendor.part" + (n % 12)).warning("noise %d", n);
    getLogger("shop.catalogue.${LONG_NAME}")[n % 2 ? "error" : "debug"]("slide %d", n);
  }
  const fields = Object.fromEntries([..."abcdefgh"].map((key) => [key, (key + " word").repeat(60)]));
  logtree.scope("checkout", () =>
    getLogger("shop").error("declined " + "and so on ".repeat(80), fields,
      new Error("not charged", { cause: new TypeError("socket timeout") })));`;

/** Runs where the panel is. Counts the fields whose whole line is in sight. */
function fieldsInSight() {
  const root = document.querySelector("logtree-panel")?.shadowRoot ?? document;
  const view = root.querySelector(".record-data")?.getBoundingClientRect();
  const bottom = Math.min(
    view?.bottom,
    root.querySelector(".panes").getBoundingClientRect().bottom,
  );
  return [...root.querySelectorAll(".detail .field:has(.key)")].filter(
    (line) => line.getBoundingClientRect().bottom <= bottom,
  ).length;
}

inBothBrowsers("the room in the panel", (s) => {
  const { seen } = useChecks(s);
  const boxOf = (selector) =>
    s.tab.inPanel((css) => document.querySelector(css).getBoundingClientRect().toJSON(), selector);
  const isCut = (selector) =>
    s.tab.inPanel((css) => {
      const { scrollWidth, clientWidth } = document.querySelector(css);
      return scrollWidth > clientWidth;
    }, selector);

  test("six fields, whole names and a one-line toolbar show at 550x800 and at 1400x300", async () => {
    await s.inspect(s.site.page(CROWDED));
    for (const size of [
      [550, 800],
      [1400, 300],
    ]) {
      await s.tab.resizePanel(...size);
      await s.panel.setLevel("vendor", "ERROR");
      await s.panel.selectRecord("declined");
      await expect.poll(() => s.tab.inPanel(fieldsInSight)).toBeGreaterThanOrEqual(6);
      await seen(".ways-on > :first-child").toMatch(/\.js:\d+/);
      expect(await isCut(`[data-logger$="${LONG_NAME}"] .name`)).toBe(false);
      expect((await boxOf(".toolbar")).height).toBeLessThan(30);
    }
    const before = await boxOf(".detail-message");
    await s.panel.click(".detail-message button", "more");
    await expect
      .poll(async () => (await boxOf(".detail-message")).height)
      .toBeGreaterThan(before.height);
  });

  test("six fields show on a phone", async () => {
    await s.tab.goto(
      s.site.page(
        `import { mountPanel } from "/lib/panel.js"; ${CROWDED} mountPanel(document.querySelector("div"));`,
        { body: '<div style="width: 375px; height: 400px"></div>' },
      ),
    );
    const selectAndCount = `() => {
      const messages = document.querySelector("logtree-panel")?.shadowRoot.querySelectorAll(".message") ?? [];
      const last = [...messages].find((each) => each.textContent.includes("declined"));
      last?.click();
      return last ? (${fieldsInSight})() : 0;
    }`;
    await expect.poll(() => s.tab.inPage(selectAndCount)).toBeGreaterThanOrEqual(6);
  });

  test("a small tree and a short list take what they need, and nested fields start open", async () => {
    await s.inspect(
      s.site.page(
        'getLogger("a").error("one", { order: { a: 1, b: 2, c: { d: 3, e: 4, f: 5, g: 6 } } });',
      ),
    );
    await s.tab.resizePanel(550, 800);
    await s.panel.selectRecord("one");
    await seen(".detail .leaf").toContain("g: 6");
    expect((await boxOf(".tree-pane")).height).toBe(2 * 22);
    expect((await boxOf(LIST)).height).toBeLessThan(4 * 22);
    expect((await boxOf(".detail")).height).toBeGreaterThan(500);
  });

  test("the level control shows the effective level, and who set a logger's own", async () => {
    await s.inspect(
      s.site
        .page(`getLogger("coded.child"); getLogger("coded").setLevel("info"); getLogger("chosen");
        logtree.override("covered", { level: "error" });`),
    );
    const shown = () => expect.poll(() => s.panel.texts(".effective"));
    await s.panel.setLevel("chosen", "DEBUG");
    await shown().toEqual([
      "WARNING",
      "DEBUG by panel",
      "INFO by code",
      "INFO",
      "ERROR by override",
    ]);
    const option = (logger) =>
      s.tab.inPanel((css) => {
        const { value, text } = document.querySelector(css).selectedOptions[0];
        return [value, text];
      }, levelControl(logger));
    expect([await option("coded.child"), await option("chosen")]).toEqual([
      ["", "INFO"],
      ["DEBUG", "DEBUG"],
    ]);

    await s.panel.setLevel("chosen", "");
    await expect.poll(() => s.panel.levelShown("chosen")).toBe("WARNING");
    await s.tab.inPage(() => window.logtree.getLogger("coded.child").setLevel("debug"));
    await s.panel.setLevel("coded", "OFF");
    await expect.poll(() => s.effectiveLevel("coded.child")).toBe(OFF);
    await s.panel.setLevel("coded", "ERROR");
    await expect.poll(() => s.effectiveLevel("coded.child")).toBe(10);
  });

  test("a redacted key is listed in the bottom bar, and goes by its own button or by Reset all", async () => {
    await s.inspect(
      s.site.page(
        `window.log = (text) => getLogger("a").error(text, { id: 7, city: "Lyon" }); log("first");`,
      ),
    );
    await s.panel.selectRecord("first");
    expect(await s.panel.text(".detail")).not.toContain("Redact");
    for (const key of ["id", "city"]) {
      await s.panel.click(labelled(`Actions for field ${key}`));
      await s.panel.click(".menu button", "Redact this key");
    }
    await seen(".active-settings .chip").toBe("Redacting id\nRedacting city");
    await s.panel.click(labelled("Stop redacting the key id"));
    await seen(".notice").toContain("do not come back");
    await s.panel.press("Reset all");
    await seen(".active-settings").toBe("");
    await expect
      .poll(async () => (await s.tab.inPage(() => window.log("later")), s.panel.messages()))
      .toContainEqual(expect.stringMatching(/later.*7.*Lyon/));
    expect((await s.panel.messages())[0]).not.toContain("Lyon");
  });
});
