import { fromPage, toPage } from "./fake-window.js";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test } from "vitest";
import { state } from "../../page-lib/core/state.js";
import { configureDevtools, getLogger, setFallbackHandler } from "../../page-lib/index.js";
import { runInNode } from "./run-in-node.js";
import "./support.js";

const log = getLogger("shop");
const start = () => {
  setFallbackHandler(null);
  log.setLevel("debug");
};
beforeEach(start);
afterEach(() => configureDevtools({ enabled: false }));

/** Opens a panel that has seen up to `after`, takes what there is, and closes it. */
function visit(after = 0) {
  fromPage.splice(0);
  toPage({ type: "settings", panel: "p", rules: [] });
  toPage({ type: "attach", panel: "p", after });
  toPage({ type: "detach", panel: "p" });
  const batches = fromPage.filter(({ type }) => type === "records");
  const messages = batches.flatMap(({ entries }) => entries.map(({ message }) => message));
  const first = batches[0]?.first ?? after + 1;
  return { messages, first, last: first + messages.length - 1 };
}

test("errors outlive warnings, both outlive chatter, and the rest is one counted gap", () => {
  log.info("start");
  const { last } = visit();
  log.error("the error");
  for (let n = 0; n < 3000; n++) log.warning("warning %d", n);
  for (let n = 0; n < 3000; n++) log.info("ping %d", n);
  const { messages, first } = visit(last);
  expect(messages).toHaveLength(1000);
  expect([messages[0], messages[749], messages[750], messages[999]]).toEqual([
    "the error",
    "warning 2999",
    "ping 2750",
    "ping 2999",
  ]);
  expect(first - 1 - last).toBe(6001 - 1000);
});

test("a panel that comes and goes sees each record at most once, in order, and can count the rest", () => {
  const steps = fc.array(
    fc.oneof(fc.constantFrom("info", "warning", "error"), fc.constant("visit")),
    { minLength: 20, maxLength: 80 },
  );
  fc.assert(
    fc.property(steps, (plan) => {
      configureDevtools({ backlog: 4 });
      log.info("start");
      const began = visit().last;
      let [cursor, logged] = [began, 0];
      const seen = [];
      for (const step of [...plan, "info", "visit"]) {
        if (step !== "visit") log[step]("%d", ++logged);
        else {
          const { messages, last } = visit(cursor);
          seen.push(...messages.map(Number));
          cursor = last;
        }
      }
      expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
      expect([cursor - began, seen.at(-1)]).toEqual([logged, logged]);
    }),
  );
});

test("with no panel, the page lets go of old records, by count and by size", async () => {
  const printed = await runInNode(
    `await import("./test/unit/fake-window.js");
    const { getLogger, Handler } = await import("logtree");
    const kept = [];
    getLogger().addHandler(new (class extends Handler { emit(record) { kept.push(new WeakRef(record)); } })());
    const alive = async () => (await new Promise(setImmediate), gc(), kept.splice(0).filter((ref) => ref.deref()).length);
    for (let n = 0; n < 10_000; n++) getLogger().error("small");
    console.log(await alive());
    for (let n = 0; n < 200; n++) getLogger().error("large", { text: "word ".repeat(19_000) });
    console.log(await alive());`,
    ["--expose-gc"],
  );
  const [small, large] = printed.map(Number);
  expect(small).toBeGreaterThanOrEqual(1000);
  expect(small).toBeLessThanOrEqual(2001);
  expect(large).toBeLessThan(40);
});

test("a server keeps nothing for a panel", async () => {
  expect(state.observer).toBeDefined();
  const printed = await runInNode(
    `import "logtree"; console.log(globalThis[Symbol.for("logtree.state.1")].observer);`,
  );
  expect(printed).toEqual(["undefined"]);
});
