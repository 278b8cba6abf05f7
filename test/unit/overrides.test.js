import fc from "fast-check";
import { expect, test } from "vitest";
import {
  dumpTree,
  getLogger,
  overridden,
  override,
  reset,
  withOverride,
} from "../../page-lib/index.js";
import { collect, Collector, watchConsole } from "./support.js";

const levelOf = (name) => getLogger(name).getEffectiveLevel();

test("overlapping overrides end in any order, twice, and reveal what code set meanwhile", () => {
  const [first, second] = [override("a", { level: "debug" }), override("a", { level: "info" })];
  getLogger("a").setLevel("error");
  first.end();
  first.end();
  expect([levelOf("a.b"), getLogger("a").level]).toEqual([20, 40]);
  second[Symbol.dispose]();
  expect(levelOf("a.b")).toBe(40);
});

test("only a forced level beats a descendant's own, and a newer override beats it", () => {
  getLogger("a.b").setLevel("error");
  expect(withOverride("a", { level: "debug" }, () => levelOf("a.b"))).toBe(40);
  override("a", { level: "debug", force: true });
  expect(levelOf("a.b")).toBe(10);
  override("a.b", { level: "info" });
  expect(levelOf("a.b")).toBe(20);
});

test.each([{ disabled: true }, { filter: () => false }])(
  "%o covers the logger, and with force its subtree",
  (options) => {
    const collector = collect();
    const logBoth = () => ["a", "a.b"].forEach((name) => getLogger(name).error(name));
    withOverride("a", options, logBoth);
    withOverride("a", { ...options, force: true }, logBoth);
    expect(collector.messages).toEqual(["a.b"]);
  },
);

test("a handler is diverted to, and closed only if asked", () => {
  const [root, kept, closed] = [collect(), new Collector(), new Collector()];
  withOverride("a", { handler: kept, propagate: false }, () => getLogger("a.b").error("diverted"));
  withOverride("a", { handler: closed, close: true }, () => getLogger("a.b").error("copied"));
  expect([root.messages, kept.messages, closed.messages]).toEqual([
    ["copied"],
    ["diverted"],
    ["copied"],
  ]);
  expect([kept.events, closed.events]).toEqual([[], ["flush", "close"]]);
});

test("a condition is asked at each call, and may ask about levels itself", () => {
  const collector = collect();
  override("", { level: "critical", when: () => !getLogger("app").isEnabledFor("debug") });
  getLogger("vendor").error("quiet");
  getLogger("app").setLevel("debug");
  getLogger("vendor").error("debugging");
  expect(collector.messages).toEqual(["debugging"]);
});

test("a condition that throws is reported and does not hold", () => {
  const printed = watchConsole();
  override("a", { level: "debug", when: () => JSON.parse("{") });
  expect([levelOf("a"), levelOf("a"), printed.length]).toEqual([30, 30, 1]);
});

test("it ends on a throw and on a rejection", async () => {
  const options = { level: "debug" };
  expect(() => withOverride("a", options, () => JSON.parse("{"))).toThrow(SyntaxError);
  const pending = withOverride("a", options, () => Promise.reject(new Error("late")));
  expect(levelOf("a")).toBe(10);
  await expect(pending).rejects.toThrow("late");
  expect(levelOf("a")).toBe(30);
});

test("it wraps functions and decorates methods, in both kinds of decorator", () => {
  const wrap = overridden("a", { level: "debug" });
  function read(suffix) {
    return levelOf(this.name) + suffix;
  }
  const wrapped = [
    wrap(read),
    wrap(read, { kind: "method" }),
    wrap({}, "read", { value: read }).value,
  ];
  expect(wrapped.map((each) => each.call({ name: "a" }, "!"))).toEqual(["10!", "10!", "10!"]);
  expect(levelOf("a")).toBe(30);
});

test("bad options throw before anything starts", () => {
  expect(() => override("a", { level: "debug", forse: true })).toThrow('no option "forse"');
  expect(() => override("a", { disabled: true, level: "loud" })).toThrow("Unknown level");
  expect(getLogger("a").isEnabledFor("error")).toBe(true);
});

test("once all have ended, the tree is as if they had never been", () => {
  const NAMES = ["", "a", "a.b", "a.b.c", "d"];
  const name = fc.constantFrom(...NAMES);
  const level = fc.constantFrom(0, 10, 20, 40);
  const options = fc.record(
    {
      level,
      force: fc.boolean(),
      disabled: fc.boolean(),
      propagate: fc.boolean(),
      when: fc.boolean(),
      filter: fc.constant(() => false),
      handler: fc.constant(new Collector()),
    },
    { requiredKeys: [] },
  );
  const step = fc.oneof(
    fc.record({ name, options }),
    fc.record({ end: fc.nat() }),
    fc.record({ name, level }),
    fc.record({ name, propagate: fc.boolean() }),
  );
  const outcome = (steps, hasOverrides) => {
    reset();
    const collectors = NAMES.map((each) => collect(each));
    const logAll = () =>
      NAMES.forEach((each) =>
        ["debug", "info", "error"].forEach((method) => getLogger(each)[method](each + method)),
      );
    const started = [];
    for (const each of steps) {
      if ("options" in each && hasOverrides) started.push(override(each.name, each.options));
      if ("end" in each) started[each.end % started.length]?.end();
      if ("level" in each) getLogger(each.name).setLevel(each.level);
      if ("propagate" in each) getLogger(each.name).propagate = each.propagate;
      logAll();
    }
    started.forEach(({ end }) => end());
    collectors.forEach(({ records }) => records.splice(0));
    logAll();
    return [dumpTree(), collectors.map(({ messages }) => messages)];
  };
  fc.assert(
    fc.property(
      fc.array(step, { maxLength: 20 }),
      (steps) => void expect(outcome(steps, true)).toEqual(outcome(steps, false)),
    ),
  );
});
