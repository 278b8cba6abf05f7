import { expect, test } from "vitest";
import { LIST, message, SELECTED, useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("rewind and runs", (s) => {
  const { seen, expectAxeClean } = useChecks(s);
  const listed = () => expect.poll(s.panel.messages);
  const run = (code) =>
    s.tab.inPage(`async () => { const { getLogger, scope } = logtree; ${code} }`);
  const open = async (code = "") => {
    await s.inspect(
      s.site.page(`window.lines = []; getLogger("a");
        getLogger().addHandler(new logtree.StreamHandler((_, { message }) => lines.push(message))); ${code}`),
    );
    await s.tab.resizePanel(1400, 560);
    await seen(".reach").toContain("Rewind is on");
  };

  test("on the demo, one click on the error shows that checkout's DEBUG records, and its slow step", async () => {
    await s.inspect(s.site.demo);
    await s.tab.resizePanel(1400, 560);
    await seen(".reach").toContain("Rewind");
    await s.tab.inPage(() => {
      for (const id of ["checkout", "browse", "checkout"]) document.getElementById(id).click();
    });
    await seen("[data-tone=error]").toBe("Errors 2");
    expect(await s.panel.text("[data-tone=debug]")).toBe("Debug 0");
    await s.panel.clickAt("[data-action=lead-up]");
    await seen("[data-tone=debug]").toBe("Debug 6");
    const lines = await s.panel.messages();
    const [orderId] = lines.at(-1).match(/orderId: \d+/);
    expect(lines.filter((line) => !line.includes(orderId))).toEqual([]);
    expect(lines.join()).toMatch(
      /started.*connection.*INSERT.*connection.*UPDATE.*contacting.*slow.*closed.*failed/,
    );
    expect(await s.panel.texts(".is-rewound .level")).toEqual(Array(6).fill("DEBUG"));
    await expectAxeClean();
    const exported = await s.exported();
    expect(exported.filter(({ rewound }) => rewound)).toHaveLength(6);
    expect(JSON.stringify(exported)).toContain('"apiKey":"[redacted]"');
    expect(JSON.stringify(exported)).not.toContain(
      await s.tab.inPage(() => window.fakeSecrets.apiKey),
    );

    await s.panel.show("Runs");
    await seen(".status-bar").toContain("2 failed");
    await s.panel.clickAt([".run-row.is-failed", "checkout"]);
    await seen(labelled("Waterfall")).toMatch(
      /checkout \d.* m?s.*stock \d.* m?s.*payment \d.* m?s/,
    );
    await expectAxeClean();
    await s.panel.clickAt([".step-row", "gateway is slow"]);
    await seen(SELECTED).toContain("gateway is slow");
  });

  test("hidden calls come in order by a button or a level, reach no handler, and outlast a reload", async () => {
    await open();
    await run(`const [a, b] = [getLogger("a"), getLogger("b")];
      a.debug("1"); a.warning("2"); b.debug(() => "3"); a.trace("4"); a.info("5"); a.warning("6");`);
    await seen(".reach").toContain("reaches back");
    await listed().toEqual(["2", "6"]);
    await s.panel.clickAt(message("6"));
    await s.panel.setLevel("a", "DEBUG");
    await listed().toEqual(["1", "2", "5", "6"]);
    expect(await s.panel.text(`${SELECTED} .message`)).toBe("6");
    await s.panel.tap(['[data-logger="b"] button', "+1 hidden"]);
    await listed().toEqual(["[lazy message, not evaluated]"]);
    expect(await s.effectiveLevel("b")).toBe(30);
    await s.panel.clickAt(labelled("Show all loggers"));
    await s.panel.clickAt(message("6"));
    await s.panel.keys("r");
    await listed().toEqual(["1", "2", expect.stringContaining("lazy"), "4", "5", "6"]);
    expect(await s.tab.inPage(() => window.lines)).toEqual(["2", "6"]);

    await s.tab.reload();
    await seen(LIST).toMatch(/lazy.*Navigated to/);
    await s.panel.search("is:rewound -lazy");
    await listed().toEqual(["1", "4", "5"]);
  });

  test("the switch is remembered, and the app's own rewind doubles nothing", async () => {
    await open('logtree.rewind("a");');
    await run('getLogger("a").debug("1");');
    await s.panel.clickAt(['[data-logger="a"] button', "+1 hidden"]);
    await listed().toEqual(["1"]);
    await run('getLogger("a").debug("2"); getLogger("a").error("3");');
    await listed().toEqual(["1", "2", "3"]);
    await s.panel.setLevel("a", "TRACE");
    await run('getLogger("a").trace("4");');
    await listed().toEqual(["1", "2", "3", "4"]);

    await s.panel.option("Rewind");
    await s.tab.closeDevTools();
    await s.tab.openDevTools();
    await seen(".reach").toBe("Rewind is off");
    await run('getLogger("b").debug("unkept");');
    await s.panel.option("Rewind");
    await seen('[data-logger="b"] .counts').toContain("+1 hidden");
    await seen('[data-logger="b"] .counts button').toBe("Turn DEBUG on");
  });

  test("concurrent runs differ at a glance, time counts from a run's start, and a new scope can be named", async () => {
    await open();
    await s.panel.show("Overrides");
    await s.panel.set(labelled("How long"), "scope");
    await s.tab.type(labelled("Scope"), "import");
    await s.panel.press("Start");
    await seen("table").toContain("inside scope import");
    await s.panel.show("Records");
    await run(`const start = Date.now();
      const at = (ms, task) => { const { now } = window.Date; window.Date.now = () => start + ms; try { task(); } finally { window.Date.now = now; } };
      for (const ms of [0, 5000]) at(ms, () => scope("import", () => at(ms + 250, () => getLogger("a").debug("row"))));`);
    await expect.poll(() => s.panel.texts(`${LIST} .tag.scope`)).toEqual(["import 1", "import 2"]);
    const colours = await s.tab.inPanel(() =>
      [...document.querySelectorAll(".tag.scope")].map(
        (tag) => getComputedStyle(tag).backgroundColor,
      ),
    );
    expect(new Set(colours).size).toBe(2);
    const times = () => expect.poll(() => s.panel.texts(".is-in-run .time"));
    await s.panel.clickAt(labelled("Options"));
    await s.panel.set(labelled("Time since"), "run");
    await times().toEqual(["+0.250 s", "+0.250 s"]);
    await s.panel.set(labelled("Time since"), "previous");
    await times().toEqual([expect.any(String), "+5.000 s"]);
    await s.panel.click("label", "Relative time");
  });
});
