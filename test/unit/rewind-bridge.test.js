// What the page does for a DevTools that is open, with or without the panel.
import { fromPage, toPage } from "./fake-window.js";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { configureDevtools, getLogger } from "../../page-lib/index.js";
import { collect } from "./support.js";

const WATCH = { type: "watch", panel: "extension", rewind: true };
const log = getLogger("shop");
const ofType = (wanted) => fromPage.filter(({ type }) => type === wanted);
const messagesOf = ({ entries }) => entries.map(({ message }) => message);
const sentRecords = () => ofType("records").flatMap(messagesOf);

let hasContentScript;
addEventListener("logtree:to-panel", (event) => hasContentScript && event.preventDefault());

beforeEach(() => {
  // With the clock stopped, keeping never runs out of time.
  vi.useFakeTimers({ toFake: ["Date", "setTimeout", "clearTimeout"] });
  hasContentScript = true;
  collect();
  fromPage.splice(0);
});
afterEach(() => {
  toPage({ type: "watch" });
  configureDevtools({ enabled: false });
});

function openPanel(rules = []) {
  toPage({ type: "settings", panel: "extension", rules, rewind: true });
  toPage({ type: "attach", panel: "extension", after: 0 });
}

/** Oldest first, or `undefined` if the page keeps none. */
async function hiddenCalls(request = {}) {
  toPage({ type: "call", call: "c", service: "rewind", request });
  await new Promise(setImmediate);
  const { value } = ofType("result").at(-1);
  return value && messagesOf(value).reverse();
}

/** The number that the entry with this message had when it was made. */
function numberOf(wanted) {
  const batch = ofType("records").find((each) => messagesOf(each).includes(wanted));
  const at = messagesOf(batch).indexOf(wanted);
  return batch.numbers[at] ?? batch.first + at;
}

describe("with DevTools open and no panel", () => {
  test("hidden calls are kept until it closes, also while a panel comes and goes", async () => {
    log.debug("too early");
    toPage(WATCH);
    log.debug("kept");
    log.error("failed");
    expect(fromPage).toEqual([]);
    openPanel();
    expect(ofType("records")[0].entries[0].location.file).toContain("rewind-bridge");
    toPage({ type: "detach", panel: "extension" });
    expect(await hiddenCalls()).toEqual(["kept"]);
    toPage({ type: "watch" });
    expect(await hiddenCalls()).toBeUndefined();
  });

  test("no more records wait than the backlog allows, and an error keeps its place among the calls", async () => {
    toPage(WATCH);
    configureDevtools({ backlog: 4 });
    log.debug("before");
    log.error("failed");
    for (let n = 0; n < 20; n++) {
      log.debug("after");
      log.warning("noise");
    }
    openPanel();
    expect(sentRecords()).toEqual(["failed", "noise", "noise", "noise"]);
    expect(await hiddenCalls({ beforeEntry: numberOf("failed") })).toEqual(["before"]);
  });

  test("an error's trail outlasts any amount of chatter from the same logger", async () => {
    toPage(WATCH);
    log.debug("before");
    log.error("failed");
    for (let n = 0; n < 50_000; n++) log.debug("chatter", { n });
    openPanel();
    expect(ofType("tree").at(-1).kept.dropped).toBeGreaterThan(0);
    expect(await hiddenCalls({ beforeEntry: numberOf("failed") })).toEqual(["before"]);
  });

  test("a page that lets panels in later keeps hidden calls from then on", async () => {
    configureDevtools({ enabled: false });
    toPage(WATCH);
    log.debug("refused");
    configureDevtools({ enabled: true });
    log.debug("kept");
    expect(await hiddenCalls()).toEqual(["kept"]);
  });

  test("no timer runs while the app logs nothing", () => {
    toPage(WATCH);
    log.debug("call");
    vi.runAllTimers();
    expect([vi.getTimerCount(), ofType("check").length]).toEqual([0, 1]);
  });
});

describe("configureDevtools({ rewind })", () => {
  test("keeps hidden calls with no DevTools, sends nothing, and stops when told", async () => {
    configureDevtools({ rewind: true });
    log.debug("kept");
    log.error("failed");
    configureDevtools({ backlog: 10 });
    expect([fromPage, vi.getTimerCount()]).toEqual([[], 0]);
    expect(await hiddenCalls()).toEqual(["kept"]);
    configureDevtools({ rewind: false });
    expect(await hiddenCalls()).toBeUndefined();
  });

  test("keeps nothing while the page refuses panels", async () => {
    configureDevtools({ rewind: true, enabled: false });
    log.debug("unkept");
    configureDevtools({ enabled: true });
    expect(await hiddenCalls()).toEqual([]);
  });

  test("takes only true or false", () => {
    expect(() => configureDevtools({ rewind: "false" })).toThrow("rewind must be true or false");
  });
});

describe("with a panel", () => {
  test("an error and its trail are sent within the log call, even after a burst", () => {
    toPage(WATCH);
    openPanel();
    for (let n = 0; n < 100; n++) log.warning("noise");
    expect(sentRecords()).toHaveLength(20);
    log.debug("got %o", { password: "open sesame" });
    log.error("failed");
    expect(sentRecords().at(-1)).toBe("failed");
    expect(ofType("trail")).toMatchObject([
      {
        before: numberOf("failed"),
        entries: [{ message: 'got {"password":"[redacted]"}' }],
      },
    ]);
  });

  test("a flood of errors is batched, and only the first few bring a trail", () => {
    toPage(WATCH);
    openPanel();
    fromPage.splice(0);
    for (let n = 0; n < 400; n++) log.error("failed");
    expect([ofType("records").length, ofType("trail").length]).toEqual([20, 3]);
  });

  test("the tree says how many calls of each logger are kept", () => {
    getLogger("early").debug("unkept");
    toPage(WATCH);
    log.debug("kept");
    openPanel();
    const counts = ofType("tree")[0].loggers.map(({ name, hidden, kept }) => [name, hidden, kept]);
    expect(counts).toEqual(
      expect.arrayContaining([
        ["early", 1, 0],
        ["shop", 1, 1],
      ]),
    );
  });
});

describe("the panel's settings", () => {
  const RULES = [{ id: "r", logger: "shop", level: 10 }];

  test("hold for as long as the content script is there, however long the page was stopped", () => {
    toPage(WATCH);
    openPanel(RULES);
    vi.setSystemTime(Date.now() + 3_600_000);
    vi.advanceTimersByTime(60_000);
    expect(log.getEffectiveLevel()).toBe(10);
  });

  test("end by themselves when it has gone, and so does keeping", async () => {
    toPage(WATCH);
    openPanel(RULES);
    hasContentScript = false;
    vi.runAllTimers();
    expect([log.getEffectiveLevel(), await hiddenCalls()]).toEqual([30, undefined]);
  });

  test("of a released extension, which answers no check, hold and get no trail", () => {
    hasContentScript = false;
    openPanel(RULES);
    log.trace("hidden");
    log.error("failed");
    vi.advanceTimersByTime(60_000);
    expect([log.getEffectiveLevel(), ofType("check"), ofType("trail")]).toEqual([10, [], []]);
  });
});
