import { fromPage, toPage } from "./fake-window.js";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test } from "vitest";
import { configureDevtools, getLogger, setFallbackHandler } from "../../page-lib/index.js";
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
