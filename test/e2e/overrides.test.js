import { expect, test } from "vitest";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("overrides from the panel", (s) => {
  const level = () => expect.poll(() => s.effectiveLevel("a.b"));
  async function start(lifetime, value, { silence } = {}) {
    await s.inspect(s.site.page('getLogger("a.b").setLevel("warning")'));
    await s.panel.selectLogger("a");
    await s.panel.show("Overrides");
    if (silence) await s.panel.set(labelled("Override to"), "");
    await s.panel.set(labelled("How long"), lifetime);
    if (value) await s.panel.set("input[name=value]", value);
    await s.panel.press("Start");
  }

  test("a timed one ends by itself, with markers in the stream", async () => {
    await start("time", "2");
    await s.panel.show("Records");
    await expect
      .poll(s.panel.messages)
      .toEqual([
        "Panel override started: DEBUG on a and below",
        "Panel override ended: DEBUG on a and below",
      ]);
    expect(await s.effectiveLevel("a.b")).toBe(30);
    await expect.poll(() => s.panel.texts(".active-settings")).toEqual([]);
  });

  test("the quick one counts down, survives a reload, and can be cancelled", async () => {
    await s.inspect(s.site.page('getLogger("a.b").debug("first line")'));
    await s.panel.loggerMenu("root", "DEBUG for 30 s");
    await expect.poll(() => s.panel.text(".active-settings")).toMatch(/2\d s left/);
    await s.tab.reload();
    await expect.poll(s.panel.messages).toContain("first line");
    await s.panel.click('[aria-label^="Cancel"]');
    await level().toBe(30);
  });

  test.each([
    ["lets through", false, "debug", ["0", "1", "2"]],
    ["silences", true, "error", ["3", "4"]],
  ])("a counted one %s exactly that many", async (_, silence, method, expected) => {
    await start("count", "3", { silence });
    await expect.poll(() => s.panel.text("table")).toContain("3 records left");
    await s.tab.inPage(
      (name) => [0, 1, 2, 3, 4].forEach((n) => window.logtree.getLogger("a.b")[name](n)),
      method,
    );
    await expect.poll(() => s.panel.texts(".active-settings")).toEqual([]);
    await s.panel.show("Records");
    await expect
      .poll(async () => (await s.panel.messages()).filter((text) => text.length === 1))
      .toEqual(expected);
  });

  test("one that lasts until reload does", async () => {
    await start("reload");
    await level().toBe(10);
    await s.tab.reload();
    expect(await s.effectiveLevel("a.b")).toBe(30);
    await expect.poll(s.panel.text).toContain("None, from the panel or from code");
  });

  test("one for a URL follows single-page navigation", async () => {
    await start("url", "/checkout/*");
    await expect.poll(() => s.panel.text("table")).toContain("(not now)");
    await s.tab.inPage(() => history.pushState(null, "", "/checkout/pay"));
    expect(await s.effectiveLevel("a.b")).toBe(10);
    await s.panel.show("Records");
    await expect.poll(s.panel.text).toContain("applies, the URL matches");
    await s.tab.inPage(() => history.pushState(null, "", "/home"));
    expect(await s.effectiveLevel("a.b")).toBe(30);
  });

  test("one for a scope is announced with its condition everywhere", async () => {
    await start("scope", "checkout");
    const words = "DEBUG on a and below, inside scope checkout";
    for (const place of ["table", ".active-settings", '[data-logger="a"] .attachments'])
      await expect.poll(() => s.panel.text(place)).toContain(words);
    await s.panel.show("Why");
    await expect.poll(() => s.panel.text("[role=tabpanel]")).toContain(words);
    await s.panel.show("Records");
    await s.panel.click(labelled(`Cancel ${words}`));
    await expect
      .poll(s.panel.messages)
      .toEqual([`Panel override started: ${words}`, `Panel override ended: ${words}`]);
  });

  test("the code's are listed too, but cannot be cancelled", async () => {
    await s.inspect(s.site.page('logtree.override("vendor", { level: "error", label: "quiet" })'));
    await s.panel.show("Overrides");
    await expect
      .poll(() => s.panel.texts("tbody td"))
      .toEqual([
        "ERROR on vendor",
        "code",
        "quiet",
        expect.stringContaining("until the code ends it"),
        "",
      ]);
  });
});
