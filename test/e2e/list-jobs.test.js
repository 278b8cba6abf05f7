import { expect, test } from "vitest";
import { NOISY_LOGGER, PAYMENT_LOGGER } from "./support/busy-page.js";
import { LIST, message, SELECTED, useChecks } from "./support/checks.js";
import { labelled, levelControl } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

const OFF = 1e9;

inBothBrowsers("the record list on a busy page", (s) => {
  const { open, seen, focused, choose, placeOf, inSight, pasted, expectAxeClean } = useChecks(s);

  test("a slow click or a tap selects the row that was pressed, and Why follows it", async () => {
    await open();
    await s.tab.inPanel(() =>
      addEventListener(
        "pointerdown",
        ({ target }) => {
          document.body.dataset.pressed = target.closest(".record-row")?.textContent;
        },
        true,
      ),
    );
    const expectPressedRow = async () =>
      seen(SELECTED).toBe(await s.tab.inPanel(() => document.body.dataset.pressed.trim()));
    for (const press of [s.panel.clickAt, s.panel.tap]) {
      // The middle of the list may be on an object's triangle, which expands it instead.
      const { y } = await s.panel.pointOf(LIST);
      const x = await s.tab.inPanel(
        () => document.querySelector(".time").getBoundingClientRect().x,
      );
      await press({ x: Math.round(x) + 20, y }, { holdMs: 90 });
      await expectPressedRow();
      await s.panel.clickAt(labelled("Close details"));
      await focused().toBe("Records");
      await s.panel.clickAt(["button", "Jump to newest"]);
    }
    await s.panel.clickAt(labelled("Previous error"));
    await seen(SELECTED).toContain("failed");
    await s.panel.show("Why");
    await seen(".verdict").toContain(PAYMENT_LOGGER);
    await s.panel.show("Records");
    await inSight(SELECTED);
  });

  test("noise goes in two steps, by mouse, keyboard or touch", async () => {
    await open({ isStreaming: false });
    await s.panel.clickAt(message("ping"), { button: "right" });
    await s.panel.present("[role=menu]");
    await expectAxeClean();
    await choose("Hide this logger here");
    await seen(LIST).not.toContain("ping");
    await s.panel.clickAt(labelled("Clear search"));

    await s.panel.longPress(message("ping"));
    await s.panel.tap([".menu button", "Silence it in the page"]);
    await expect.poll(() => s.effectiveLevel(NOISY_LOGGER)).toBe(OFF);
    // The bottom bar has appeared, and the rows move up once the list has noticed.
    await inSight(`${LIST} .record-row:last-child`);

    await s.panel.clickAt(message("ping"));
    await seen(SELECTED).toContain("ping");
    await s.panel.keys("m");
    await choose("Reveal it in the tree");
    const node = `[data-logger="${NOISY_LOGGER}"][aria-selected="true"]`;
    await inSight(node);
    await seen(`${node} .effective`).toBe("OFF by panel");
    expect(await s.panel.text(LIST)).toContain("rendered");

    await s.panel.tap(`${node} [data-action=menu]`);
    await s.panel.tap([".menu button", "ERROR"]);
    await expect.poll(() => s.effectiveLevel(NOISY_LOGGER)).toBe(40);
    await s.tab.press("[role=tree]", "ArrowUp");
    await s.panel.keys("Shift+F10");
    await s.panel.present("[role=menu]");
    await s.panel.keys("End", "Enter");
    await seen(".verdict").toContain("on vendor.realtime.transport would");
    await focused().toBe("Loggers");

    await s.panel.set(levelControl(NOISY_LOGGER), "OFF");
    await expect.poll(() => s.effectiveLevel(NOISY_LOGGER)).toBe(OFF);
    await s.tab.closeDevTools();
    await s.tab.reload();
    await s.tab.openDevTools();
    await seen(".active-settings").toContain("Restored 1 level");
    await expect.poll(() => s.effectiveLevel(NOISY_LOGGER)).toBe(OFF);
  });

  test("trouble is one step away, and a hit keeps its place when the filter goes", async () => {
    await open({ isStreaming: false, backlog: 900 });
    await expect
      .poll(() => s.panel.texts("[data-tone]"))
      .toEqual(["Errors 4", "Warnings 18", "Info 90", "Debug 788"]);
    await s.panel.tap("[data-tone=error]");
    await expect.poll(s.panel.messages).toHaveLength(4);
    await s.panel.clickAt("[data-tone=warning]");
    await seen(".status-bar").toBe("22 records");
    expect(await s.panel.text("[data-tone=debug]")).toBe("Debug 788");
    await s.panel.keys("e", "e", "e", "Shift+E");
    await seen(SELECTED).toContain("charge 90375 failed");

    await s.tab.inPage(() => window.busy.start());
    const place = await placeOf(SELECTED);
    await s.panel.clickAt(`${SELECTED} [data-action=context]`);
    await seen(LIST).toMatch(/ping 374.*charge 90375 failed.*ping 376/);
    expect(await placeOf(SELECTED)).toBe(place);
    await s.panel.clickAt(["button", "Back to the results"]);
    await seen(LIST).not.toContain("ping");

    await s.tab.press(LIST, "c");
    await s.panel.search("90125");
    await s.panel.clickAt(message("charge 90125"));
    await s.panel.clickAt(labelled("Clear search"));
    await seen(LIST).toMatch(/charge 90125 failed.*ping 126/);
    await inSight(SELECTED);
  });

  test("a range of rows is copied as text, JSON or Markdown", async () => {
    await open({
      isStreaming: false,
      code: 'for (const text of ["one", "two ``` <b>", "two ``` <b>", "three"]) getLogger("a").info(text);',
    });
    await s.panel.clickAt(message("one"));
    await s.panel.clickAt(message("three"), { modifiers: ["Shift"] });
    await s.panel.clickAt([".status-bar button", "Markdown"]);
    expect(await pasted()).toMatch(
      /^````text\n.* INFO a: one\n(.* two ``` <b>\n){2}.* three\n````$/,
    );

    await s.panel.drag(message("ping 598"), message("one"));
    await seen(".status-bar").toContain("Copy 3 rows");
    await s.panel.keys("Shift+ArrowUp", "Control+c");
    expect(await pasted()).toMatch(/^.* DEBUG .*: ping 598\n.* DEBUG .*: rendered 599 .*$/);

    await s.panel.tap(message("three"));
    await s.panel.longPress(message("two"));
    await s.panel.tap([".menu button", "Extend the selection"]);
    await s.panel.tap([".status-bar button", "JSON"]);
    expect(JSON.parse(await pasted()).map((each) => each.message.slice(0, 3))).toEqual([
      "two",
      "two",
      "thr",
    ]);

    await s.panel.drag([`${SELECTED} .level`, "INFO"], message("three"));
    await s.panel.keys("Control+c");
    expect(await pasted()).toMatch(/^\S+ INFO a: three$/);
  });

  test("a row expands in place, all rows wrap, and names and right-to-left text are readable", async () => {
    await open({
      isStreaming: false,
      code: `getLogger("a").info("שלום " + "עולם ".repeat(70));
        getLogger("a").info("long " + "word ".repeat(150) + "end", { deep: { a: { b: { c: "bottom" } } } });`,
    });
    const cut = () =>
      s.tab.inPanel(
        () =>
          [...document.querySelectorAll(".message")].filter(
            // A space may hang over the end of a line.
            (each) => each.scrollWidth > each.clientWidth + 8,
          ).length,
      );
    await seen(LIST).toContain("long word");
    const { nameWidth, showsStart } = await s.tab.inPanel(() => {
      const cell = [...document.querySelectorAll(".message")].at(-2);
      const start = new Range();
      start.selectNodeContents(document.createTreeWalker(cell, NodeFilter.SHOW_TEXT).nextNode());
      start.setEnd(start.startContainer, 4);
      const [word, box] = [start, cell].map((each) => each.getBoundingClientRect());
      return {
        nameWidth: document.querySelector(".logger").clientWidth,
        showsStart: word.left >= box.left && word.right <= box.right + 1,
      };
    });
    expect(nameWidth).toBeGreaterThan(200);
    expect(showsStart).toBe(true);

    await s.panel.tap("[data-action=expand]");
    await seen(".is-expanded").toMatch(/word end deep: {a: {b: {c: "bottom"}}}/);
    await s.panel.option("Wrap long lines");
    await expect.poll(cut).toBe(0);
    await s.tab.press(LIST, "Home");
    await seen(SELECTED).toContain("ping 0");
    await s.panel.keys("e", "Enter");
    await seen(`${SELECTED}.is-expanded`).toContain("Caused by: TypeError: socket timeout");
    await s.panel.keys("End");
    await seen(SELECTED).toContain("long word");
    await inSight(SELECTED);
    await expectAxeClean();
    await s.panel.keys("w");
    await expect.poll(cut).toBeGreaterThan(0);
  });

  test("keys are listed, search, close and clear, and a silent logger says that it is", async () => {
    await open({
      isStreaming: false,
      code: 'getLogger("quiet"); logtree.override("vendor", { level: "error" });',
    });
    await s.panel.clickAt(message("ping"));
    await s.panel.keys("?");
    await seen("[role=dialog]").toContain("Ctrl+LClear the records");
    await expectAxeClean();
    await s.panel.keys("Escape");
    await focused().toBe("Records");
    await s.panel.keys("Escape");
    await seen(".detail").toBe("");
    await s.panel.show("Why");
    await s.panel.keys("Control+f");
    await focused().toBe("Search records");
    await s.panel.keys("w", "e", "/", "?");
    expect(await s.tab.inPanel(() => document.activeElement.value)).toBe("we/?");
    expect(await s.tab.inPanel(() => document.hasFocus())).toBe(true);
    await s.panel.clickAt(labelled("Clear search"));

    await s.panel.selectLogger("quiet");
    await seen(LIST).toContain("Why is quiet not logging?");
    await s.panel.keys("/");
    await focused().toBe("Search records");
    await s.panel.keys("Control+l");
    await seen(LIST).toContain("No records yet");
  });
});
