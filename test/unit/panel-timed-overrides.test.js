// An override that lasts for a time, while that time passes and the computer's clock is set.
import { expect, test, vi } from "vitest";
import { startWithStores, watchViews } from "./panel-page.js";
import { fakeMonotonicClock, fakeTimers } from "./panel-support.js";

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

/** `shop` is disabled for a minute, and `vendor` has a level for good. */
async function start() {
  const { settings, pacer, page, sent } = await startWithStores();
  fakeTimers();
  const monotonic = fakeMonotonicClock();
  settings.setLevel(page, "vendor", 10);
  settings.addOverride(page, { logger: "shop", disabled: true, until: Date.now() + MINUTE });
  return {
    redrawn: watchViews({ rules: () => settings.rulesOf(page) }),
    rulesInPage: () => sent.findLast(({ type }) => type === "settings").rules,
    /** `ms` pass, in which the wall clock moves by `wallMs`. */
    pass(ms, wallMs = ms) {
      monotonic.now += ms;
      vi.setSystemTime(Date.now() + wallMs);
      pacer.tick();
    },
  };
}

test("it ends when its time is up, and the other settings stay", async () => {
  const { rulesInPage, pass } = await start();
  pass(MINUTE - 1);
  expect(rulesInPage()).toHaveLength(2);
  pass(1);
  expect(rulesInPage()).toMatchObject([{ logger: "vendor" }]);
});

test.each([
  ["forward", HOUR],
  ["back", -HOUR],
])("it has the same time left after the clock is set %s", async (_, jump) => {
  const { rulesInPage, pass } = await start();
  pass(10_000, jump);
  expect(rulesInPage()[1].until - Date.now()).toBe(50_000);
});

test("a clock that only drifts changes nothing", async () => {
  const { redrawn, pass } = await start();
  pass(10_000, 10_900);
  expect(redrawn()).toEqual([]);
});
