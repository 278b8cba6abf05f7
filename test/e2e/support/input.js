import { setTimeout as hold } from "node:timers/promises";
import { until } from "../../../scripts/browsers/until.js";

const LONG_PRESS_MS = 1200;

/** Runs in the panel. The middle of the last match that nothing covers or clips, once it holds still. */
async function findPoint(css, text) {
  const matches = [...document.querySelectorAll(css)].filter((each) =>
    each.textContent.includes(text),
  );
  const pointOn = (element) => {
    const { left, top, width, height } = element.getBoundingClientRect();
    const point = { x: Math.round(left + width / 2), y: Math.round(top + height / 2) };
    return element.contains(document.elementFromPoint(point.x, point.y)) ? point : undefined;
  };
  const target = matches.findLast(pointOn);
  if (!target) return void matches.at(-1)?.scrollIntoView({ block: "nearest" });
  const before = pointOn(target);
  await new Promise((done) =>
    window.requestAnimationFrame(() => window.requestAnimationFrame(done)),
  );
  const point = pointOn(target);
  return point?.x === before.x && point?.y === before.y ? point : undefined;
}

/**
 * Trusted mouse, touch and keyboard input. A target is a point `{ x, y }` of the panel, a selector,
 * or `[selector, text]`.
 */
export function useInput(tab) {
  const pointOf = async (target) => {
    if (target.x !== undefined) return target;
    const [css, text = ""] = [target].flat();
    return until(`${css} "${text}" to be in sight`, () => tab.inPanel(findPoint, css, text));
  };
  return {
    pointOf,
    /** Options: `button: "right"`, `modifiers: ["Shift"]`, and `holdMs` between down and up. */
    async clickAt(target, { holdMs = 0, ...options } = {}) {
      const point = await pointOf(target);
      await tab.mouse("down", point, options);
      await hold(holdMs);
      await tab.mouse("up", point, options);
    },
    /** `device` is "mouse" or "touch". */
    async drag(from, to, device = "mouse") {
      const [start, end] = [await pointOf(from), await pointOf(to)];
      const middle = { x: (start.x + end.x) / 2, y: (start.y + end.y) / 2 };
      if (device === "touch") {
        await tab.touch([
          ["down", start],
          ["move", middle],
        ]);
        await tab.touch([["move", end]]);
        return tab.touch([["up", end]]);
      }
      await tab.mouse("down", start);
      await tab.mouse("move", middle);
      await tab.mouse("move", end);
      await tab.mouse("up", end);
    },
    async tap(target, { holdMs = 0 } = {}) {
      const point = await pointOf(target);
      // In one call: on a busy machine, the time between two would make it a long press.
      await tab.touch(
        [
          ["down", point],
          ["up", point],
        ],
        holdMs,
      );
    },
    async longPress(target) {
      const point = await pointOf(target);
      await tab.touch([["down", point]]);
      await hold(LONG_PRESS_MS);
      await tab.touch([["up", point]]);
    },
    /** Sends chords such as "Control+f", "Shift+ArrowUp" or "?" to whatever has the focus. */
    async keys(...chords) {
      for (const chord of chords) {
        const modifiers = chord.split(/\+(?=.)/);
        await tab.key(modifiers.pop(), modifiers);
      }
    },
  };
}
