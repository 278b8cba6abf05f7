// The corners of level resolution: conditions, a handler's own overrides, and the cached gate.
import { describe, expect, test } from "vitest";
import { disable, getLogger, override, rewind, scope } from "../../page-lib/index.js";
import { collect, Collector, watchConsole } from "./support.js";

describe("an override with a condition", () => {
  test.each(["shop.cart", "shop", ""])("on %o is asked again at each call", (name) => {
    const collector = collect();
    const log = getLogger("shop.cart");
    let isOn = false;
    override(name, { label: "has no condition" });
    override(name, { level: "debug", when: () => isOn });
    for (isOn of [false, true, false, true]) log.debug(`on: ${isOn}`);
    expect(collector.messages).toEqual(["on: true", "on: true"]);
  });

  test("does not count if its condition throws, and says so once", () => {
    const calls = watchConsole();
    const collector = collect();
    const when = () => {
      throw new Error("no route yet");
    };
    override("shop", { level: "debug", when });
    getLogger("shop").debug("first");
    getLogger("shop").debug("second");
    expect(collector.messages).toEqual([]);
    expect(calls).toEqual([["error", expect.stringMatching(/condition failed.*no route yet/)]]);
  });

  test("does not count for what its own condition logs", () => {
    const collector = collect();
    const log = getLogger("shop");
    let timesAsked = 0;
    const when = () => {
      timesAsked++;
      log.debug("from the condition");
      return true;
    };
    override("shop", { level: "debug", when });
    timesAsked = 0;
    log.debug("from the app");
    expect([collector.messages, timesAsked]).toEqual([["from the app"], 1]);
  });

  test("sees a call's own fields and its bound ones with where", () => {
    const collector = collect();
    const log = getLogger("shop");
    override("shop", { level: "debug", where: { orderId: 7 } });
    log.debug("in the call", { orderId: 7 });
    log.debug("another order", { orderId: 8 });
    log.bind({ orderId: 7 }).debug("bound");
    log.debug("no order");
    expect(collector.messages).toEqual(["in the call", "bound"]);
  });
});

describe("an override of a handler", () => {
  test("changes that handler alone, and the newest one wins", () => {
    const [target, other] = [collect("shop", { level: "error" }), collect("", { level: "error" })];
    const log = getLogger("shop");
    override(target, { level: "critical" });
    const newer = override(target, { level: "warning" });
    log.warning("under the newer");
    newer.end();
    log.error("under the older");
    expect(target.messages).toEqual(["under the newer"]);
    expect(other.messages).toEqual(["under the older"]);
  });

  test("that names no level leaves the one before it in force", () => {
    const collector = collect("", { level: "error" });
    override(collector, { level: "warning" });
    override(collector, { label: "only a label" });
    getLogger("shop").warning("taken");
    expect(collector.messages).toEqual(["taken"]);
  });
});

test("a scope's handler gets a record once, though a logger has that handler too", () => {
  const shared = collect();
  getLogger().addHandler(new Collector());
  scope("checkout", { handler: shared }, () => getLogger("shop").error("failed"));
  expect(shared.messages).toEqual(["failed"]);
});

describe("what rewind() keeps", () => {
  const trailOf = (logHidden) => {
    const collector = collect();
    rewind();
    logHidden(getLogger("shop"));
    getLogger("shop").error("failed");
    return collector.messages;
  };

  test("leaves out the calls of a disabled logger", () => {
    const trail = trailOf((log) => {
      log.disabled = true;
      log.debug("while disabled");
      log.debug("still disabled");
      log.disabled = false;
      log.debug("while enabled");
      log.debug("still enabled");
    });
    expect(trail).toEqual(["while enabled", "still enabled", "failed"]);
  });

  test("leaves out the levels up to that of disable()", () => {
    const trail = trailOf((log) => {
      disable("debug");
      log.debug("at the level");
      log.info("above it");
      log.debug("at the level again");
    });
    expect(trail).toEqual(["above it", "failed"]);
  });
});
