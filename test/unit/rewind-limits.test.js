// Rewind's limits on time and memory, and who keeps their share when one is reached.
import { describe, expect, test, vi } from "vitest";
import { endedRuns } from "../../page-lib/context/run.js";
import { state } from "../../page-lib/core/state.js";
import { getLogger, rewind } from "../../page-lib/index.js";
import { FairBuffer } from "../../page-lib/rewind/fair-buffer.js";
import { RunBuffer } from "../../page-lib/rewind/run-buffer.js";
import { collect } from "./support.js";

const log = getLogger("shop");
const PAUSED = expect.stringContaining("only counted");

describe("the buffer", () => {
  const fill = (buffer, key, count, bytes = 10) => {
    for (let n = 0; n < count; n++) buffer.add(key, { n, bytes });
  };
  const numbersIn = (buffer, key) => buffer.groups.get(key).calls.map(({ n }) => n);
  const sizes = (buffer) => [...buffer.groups.values()].map(({ calls }) => calls.length);

  test("drops nothing until it is over its budget", () => {
    const buffer = new FairBuffer(100);
    fill(buffer, "a", 10);
    expect([sizes(buffer), buffer.dropped]).toEqual([[10], 0]);
  });

  test("frees a quarter of the budget from the oldest calls of the largest group, and counts them", () => {
    const buffer = new FairBuffer(120);
    fill(buffer, "quiet", 2);
    fill(buffer, "busy", 11);
    expect(numbersIn(buffer, "quiet")).toEqual([0, 1]);
    expect(numbersIn(buffer, "busy")).toEqual([5, 6, 7, 8, 9, 10]);
    expect(buffer.dropped).toBe(5);
  });

  test("stays within its budget with many groups, and keeps no empty one", () => {
    const buffer = new FairBuffer(100);
    for (let key = 0; key < 1000; key++) fill(buffer, key, 1);
    expect(sizes(buffer).length).toBeGreaterThanOrEqual(7);
    expect(sizes(buffer).length).toBeLessThanOrEqual(10);
    expect(sizes(buffer).length + buffer.dropped).toBe(1000);
  });

  test("holds at least its capacity of a group's newest calls, and at most twice that", () => {
    const buffer = new RunBuffer(Infinity, 3);
    for (let n = 0; n < 30; n++) {
      buffer.add("a", { n, bytes: 10 });
      const held = numbersIn(buffer, "a");
      expect(held.length).toBeGreaterThanOrEqual(Math.min(n + 1, 3));
      expect([held.length <= 6, held.at(-1)]).toEqual([true, n]);
    }
  });

  test("drops the groups of ended runs first, and whole", () => {
    const buffer = new RunBuffer(100, Infinity);
    const [ended, running] = ["r1", "r2"].map((id) => ({ name: "job", id }));
    endedRuns.add(ended);
    fill(buffer, [ended], 4);
    fill(buffer, [running], 7);
    expect(sizes(buffer)).toEqual([7]);
  });
});

describe("the memory of rewind()", () => {
  const stopClock = () => vi.useFakeTimers({ toFake: ["Date"] });
  const logCallsOf2kB = (count) => {
    const text = "a ".repeat(450);
    for (let n = 0; n < count; n++) log.debug(text);
  };

  test("grows with a large capacity", () => {
    stopClock();
    const collector = collect();
    rewind("", { capacity: 500 });
    logCallsOf2kB(500);
    log.error("failed");
    expect(collector.records).toHaveLength(501);
  });

  test("is bounded in bytes, however many calls the capacity allows", () => {
    stopClock();
    const collector = collect();
    rewind("", { capacity: 200 });
    const list = Array(40).fill("a ".repeat(50));
    for (let n = 0; n < 150; n++) log.debug("rows", list);
    log.error("failed");
    expect(collector.records.length).toBeGreaterThan(50);
    expect(collector.records.length).toBeLessThan(120);
  });
});

describe("the time budget", () => {
  let time = 1e6;
  const pass = (ms) => (time += ms);
  /** A value whose copying takes `ms` on the test's clock. */
  const taking = (ms) => new Proxy({}, { ownKeys: () => (pass(ms), []) });

  function start() {
    vi.useFakeTimers();
    vi.spyOn(Date, "now").mockImplementation(() => time);
    const collector = collect();
    rewind("", { capacity: 1000 });
    const skippedBefore = state.keeping.skipped;
    return {
      skipped: () => state.keeping.skipped - skippedBefore,
      trail() {
        log.error("failed");
        return collector.records.splice(0).slice(0, -1);
      },
      messages() {
        return this.trail().map(({ message }) => message);
      },
    };
  }

  /** Spends all the saved time, so that the logger is only counted. */
  function flood() {
    for (let n = 0; n < 30; n++) log.debug("chatter", taking(1));
  }

  test("keeps a burst, says once that the rest is only counted, and counts all of the rest", () => {
    const kept = start();
    for (let n = 0; n < 3000; n++) log.debug("chatter", taking(1));
    expect(kept.messages()).toEqual([...Array(16).fill("chatter"), PAUSED]);
    expect(kept.skipped()).toBe(3000 - 16);
  });

  test("saves up no more than one burst, however long the page is idle", () => {
    const kept = start();
    pass(3_600_000);
    flood();
    expect(kept.messages()).toHaveLength(17);
  });

  test("keeps a steady trickle for ever", () => {
    const kept = start();
    for (let n = 0; n < 100; n++) {
      log.debug("step", taking(1));
      pass(100);
    }
    expect([kept.messages().length, kept.skipped()]).toEqual([100, 0]);
  });

  test("does not charge a call for a long interruption", () => {
    const kept = start();
    log.debug("at a breakpoint", taking(50));
    log.debug("next");
    expect(kept.messages()).toEqual(["at a breakpoint", "next"]);
  });

  test("is not spent by a clock that is set back", () => {
    const kept = start();
    log.debug("before");
    pass(-100_000);
    log.debug("after");
    expect(kept.messages()).toEqual(["before", "after"]);
  });

  test("keeps a flooding logger's calls again after a quiet spell, and reports its next flood", () => {
    const kept = start();
    flood();
    kept.trail();
    pass(2000);
    vi.advanceTimersByTime(50);
    flood();
    expect(kept.messages()).toEqual([...Array(16).fill("chatter"), PAUSED]);
  });

  test("keeps calls again in a long loop, where no timer can run", () => {
    const kept = start();
    flood();
    pass(2000);
    for (let n = 0; n < 1000; n++) log.debug("later");
    expect(kept.messages()).toContain("later");
  });

  test("ends every logger's rest when another finds that time has been saved up", () => {
    const kept = start();
    flood();
    pass(2000);
    getLogger("quiet").debug("rare");
    log.debug("again");
    expect(kept.messages().slice(-2)).toEqual(["rare", "again"]);
  });

  test.each([
    ["50 calls from the reserve", 200, 50],
    ["every call while the reserve is untouched", 450, 60],
  ])("gives a quiet logger %s, and the flooding one none", (_, quietMs, count) => {
    const kept = start();
    flood();
    kept.trail();
    pass(quietMs);
    vi.advanceTimersByTime(50);
    log.debug("chatter");
    for (let n = 0; n < 60; n++) getLogger("quiet").debug("rare");
    expect(kept.messages().filter((message) => !message.startsWith("["))).toEqual(
      Array(count).fill("rare"),
    );
  });

  test("pays for a stack trace only for a lazy message, and only with time to spare", () => {
    const kept = start();
    log.debug(() => "lazy");
    for (let n = 0; n < 6; n++) log.debug("plain", taking(1));
    log.debug(() => "lazy");
    expect(kept.trail().map(({ location }) => !!location)).toEqual([true, ...Array(7).fill(false)]);
  });
});
