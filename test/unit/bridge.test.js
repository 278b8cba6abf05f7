import { fromPage, toPage } from "./fake-window.js";
import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { configureDevtools, getLogger, registerSecret } from "../../page-lib/index.js";
import { random } from "./corpus/random.js";
import { frozen, mutationsOf } from "./panel-support.js";
import { collect, recordOf } from "./support.js";

const { fromPanel } = JSON.parse(frozen("protocol-1.json"));
const ofType = (wanted) => fromPage.filter(({ type }) => type === wanted);
const messages = () =>
  ofType("records").flatMap(({ entries }) => entries.map(({ message }) => message));

beforeEach(() => void fromPage.splice(0));
afterEach(() => configureDevtools({ enabled: false }));

test("nothing is sent until a panel asks; then the backlog is, to commands of protocol 1", () => {
  collect();
  configureDevtools({ backlog: 2 });
  fromPage.splice(0);
  for (const message of ["1", "2", "3"]) getLogger("shop").error(message);
  expect(fromPage).toEqual([]);
  fromPanel.forEach(toPage);
  expect(ofType("hello")).toMatchObject([{ version: 1, key: "top", enabled: true }]);
  expect(messages()).toEqual(["2", "3"]);
  expect(getLogger("shop.db").getEffectiveLevel()).toBe(10);
  expect(recordOf("open sesame", { badge: "x" })).toMatchObject({
    message: "[redacted:known]",
    extra: { badge: "[redacted]" },
  });
});

test("what was not confirmed is sent again", () => {
  fromPanel.forEach(toPage);
  ["1", "2"].forEach((message) => recordOf(message));
  toPage({ type: "ack", upTo: 0 });
  const { first } = ofType("records")[0];
  toPage({ type: "attach", panel: "extension", after: first });
  expect(messages()).toEqual(["1", "2", "2"]);
});

test("a secret that is part of a logger's name is not sent in parts", () => {
  const [head, tail] = [random("head").word(5), random("tail").word(5)];
  registerSecret(`${head}.${tail}`);
  getLogger(`user.${head}.${tail}`);
  fromPanel.forEach(toPage);
  expect(JSON.stringify(fromPage)).toContain("user.[redacted:known]");
  expect(JSON.stringify(fromPage)).not.toContain(head);
});

test("turned off, the page drops the panel's settings and refuses new ones", () => {
  fromPanel.forEach(toPage);
  configureDevtools({ enabled: false });
  fromPage.splice(0);
  fromPanel.forEach(toPage);
  expect(fromPage).toMatchObject([{ type: "hello", enabled: false }]);
  expect(getLogger("shop").getEffectiveLevel()).toBe(30);
});

test("no command, however malformed, breaks logging, weakens redaction or outlasts its panel", () => {
  const rule = {
    id: "r2",
    logger: "shop",
    disabled: true,
    count: 2,
    scope: "s",
    handlerId: 1,
    handlerLevel: 5,
    temporary: true,
  };
  const commands = [
    ...fromPanel,
    { ...fromPanel[1], rules: [rule] },
    { type: "call", call: "c", service: "files", request: {} },
  ];
  fc.assert(
    fc.property(mutationsOf(commands), (mutated) => {
      mutated.forEach(toPage);
      expect(recordOf("m", { password: "abcdef" }).extra.password).toBe("[redacted]");
      configureDevtools({ enabled: false });
      configureDevtools({ enabled: true });
      expect(getLogger("shop").getEffectiveLevel()).toBe(30);
    }),
  );
});

async function hiddenCalls(request) {
  toPage({ type: "call", call: "c", service: "rewind", request });
  await new Promise(setImmediate);
  return ofType("result").at(-1).value;
}

test("hidden calls are kept only for a panel that asks, and a chatty logger pushes out no other's", async () => {
  // With the clock stopped, keeping never runs out of time.
  vi.useFakeTimers({ toFake: ["Date"] });
  const settings = { type: "settings", panel: "p", rules: [] };
  toPage(settings);
  getLogger("quiet").debug("for a panel of 0.1.0");
  expect(await hiddenCalls({})).toBeUndefined();
  toPage({ ...settings, rewind: true });
  getLogger("quiet").debug("rare");
  for (let n = 0; n < 50_000; n++) getLogger("chatty").debug("step", { n });
  toPage({ type: "attach", panel: "p", after: 0 });
  expect(ofType("tree").at(-1).kept.dropped).toBeGreaterThan(25_000);
  expect((await hiddenCalls({ logger: "quiet" })).entries).toMatchObject([{ message: "rare" }]);
  const { entries, next } = await hiddenCalls({ logger: "chatty" });
  const older = await hiddenCalls({ logger: "chatty", beforeCall: next });
  expect([entries[0], older.entries[0]].map(({ extra }) => extra.n)).toEqual([49_999, 49_499]);
  expect(messages()).toEqual([]);
  toPage({ type: "detach", panel: "p" });
  expect(await hiddenCalls({})).toBeUndefined();
});
