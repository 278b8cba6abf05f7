import axe from "axe-core";
import { expect } from "vitest";
import { busyPage } from "./busy-page.js";
import { labelled } from "./panel.js";

export const LIST = labelled("Records");
export const SELECTED = `${LIST} [aria-selected="true"]`;
export const message = (text) => [`${LIST} .message`, text];

/** What the tests of the panel's jobs do and look for. `s` is a session of `inBothBrowsers`. */
export function useChecks(s) {
  /** Where the element is in its list, if all of it is in sight. */
  const placeOf = (selector) =>
    s.tab.inPanel((css) => {
      const element = document.querySelector(css);
      if (!element) return null;
      const { top, bottom } = element.getBoundingClientRect();
      const list = element.closest(".virtual-list").getBoundingClientRect();
      return top >= list.top - 1 && bottom <= list.bottom + 1 ? Math.round(top - list.top) : null;
    }, selector);
  return {
    /** Opens a wide panel on the busy page. Streaming waits for it, or the backlog would overflow. */
    async open({ isStreaming = true, ...options } = {}) {
      await s.inspect(busyPage(s.site, options));
      await s.tab.resizePanel(1400, 560);
      await s.panel.present(".record-row");
      if (isStreaming) await s.tab.inPage(() => window.busy.start());
    },
    placeOf,
    inSight: (selector) => expect.poll(() => placeOf(selector)).not.toBeNull(),
    seen: (selector) => expect.poll(() => s.panel.text(selector)),
    focused: () => expect.poll(() => s.tab.inPanel(() => document.activeElement.ariaLabel)),
    query: () => expect.poll(() => s.tab.inPanel(() => document.querySelector(".query").value)),
    choose: (text) => s.panel.clickAt([".menu button", text]),
    /** What a real paste gives. */
    async pasted() {
      await s.tab.inPanel(() => {
        const box = document.createElement("textarea");
        box.style.cssText = "position: fixed; top: 0";
        document.body.appendChild(box).focus();
      });
      await s.panel.keys("Control+v");
      await expect.poll(() => s.tab.inPanel(() => document.activeElement.value)).not.toBe("");
      return s.tab.inPanel(() => {
        const box = document.activeElement;
        box.remove();
        return box.value;
      });
    },
    async expectAxeClean(what) {
      if (!(await s.tab.inPanel(() => !!window.axe)))
        await s.tab.inPanel(`() => { ${axe.source}\n; }`);
      const violations = await s.tab.inPanel(async () =>
        (await window.axe.run(document, { preload: false })).violations.map(
          ({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`,
        ),
      );
      expect(violations, what).toEqual([]);
    },
  };
}
