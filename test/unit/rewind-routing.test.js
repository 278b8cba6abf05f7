// Which handler gets which records ahead of an error.
import { describe, expect, test, vi } from "vitest";
import * as logtree from "../../page-lib/index.js";
import { collect, Collector } from "./support.js";

const { getLogger, override, rewind, scope } = logtree;
const log = getLogger("shop.cart");
const audit = getLogger("audit");

/** Rewound records are marked with a star. */
const seen = ({ records }) => records.map(({ message, rewound }) => message + (rewound ? "*" : ""));
const logEach = (...levels) => levels.forEach((level) => log[level](level));

describe("what a handler turned away by level", () => {
  test("is in its trail, once and in order, and other handlers do not get it twice", () => {
    const [strict, open] = [collect("", { level: "error" }), collect()];
    rewind();
    logEach("debug", "warning", "info", "error", "error");
    expect(seen(strict)).toEqual(["debug*", "warning*", "info*", "error", "error"]);
    expect(seen(open)).toEqual(["warning", "debug*", "info*", "error", "error"]);
  });

  test("is kept from the rewind's level up, though no logger hid anything", () => {
    const strict = collect("", { level: "error" });
    log.setLevel("trace");
    rewind("shop");
    logEach("trace", "debug", "warning");
    audit.warning("another subtree");
    logEach("error");
    expect(seen(strict)).toEqual(["debug*", "warning*", "error"]);
  });

  test("keeps its time and values, meets the logger's filters once, and loses a later secret", () => {
    vi.useFakeTimers({ now: 1000 });
    const strict = collect("", { level: "error", filter: ({ message }) => message !== "noise" });
    const filter = vi.fn(() => true);
    log.addFilter(filter);
    rewind();
    log.warning(() => "said open sesame", { id: 7 }, new TypeError("no"));
    log.warning("noise");
    logtree.registerSecret("open sesame");
    vi.setSystemTime(2000);
    log.error("failed");
    expect(strict.records).toMatchObject([
      {
        message: "said [redacted:known]",
        time: 1000,
        levelName: "WARNING",
        extra: { id: 7 },
        error: { name: "TypeError" },
      },
      { message: "failed" },
    ]);
    expect(filter).toHaveBeenCalledTimes(3);
  });

  test("counts towards that handler's capacity alone", () => {
    const [strict, open] = [collect("", { level: "error" }), collect()];
    rewind("", { capacity: 2 });
    log.debug("early");
    for (let n = 1; n <= 9; n++) log.warning("w%d", n);
    logEach("error", "error");
    expect(seen(strict)).toEqual(["w8*", "w9*", "error", "error"]);
    expect(seen(open).slice(9)).toEqual(["early*", "error", "error"]);
  });

  test("stays with its run, and is sent once by overlapping rewinds", () => {
    const strict = collect("", { level: "error" });
    rewind();
    rewind("shop");
    scope("order", () => log.warning("another order"));
    scope("order", () => logEach("warning", "error"));
    expect(seen(strict)).toEqual(["warning*", "error"]);
  });

  test("includes an error, for a handler that takes only worse", () => {
    const pager = collect("", { level: "critical" });
    rewind();
    logEach("info", "error", "critical");
    expect(seen(pager)).toEqual(["info*", "error*", "critical"]);
  });

  test("is not kept while the handler is switched off, and a huge record costs only itself", () => {
    const strict = collect("", { level: "error" });
    rewind();
    logtree.withOverride(strict, { disabled: true }, () => log.warning("while off"));
    log.warning("small");
    log.warning("huge", { rows: Array(15).fill("a b ".repeat(20_000)) });
    log.error("failed");
    expect(seen(strict)).toEqual(["small*", "failed"]);
  });
});

describe("a hidden call goes only where its live record could", () => {
  test("it stops at propagate = false, and waits for an error that its own handler takes", () => {
    const [root, own] = [collect(), collect("audit")];
    audit.propagate = false;
    rewind();
    audit.getChild("login").debug("private");
    logEach("debug", "error", "info");
    audit.error("refused");
    logEach("error");
    expect(seen(root)).toEqual(["debug*", "error", "info*", "error"]);
    expect(seen(own)).toEqual(["private*", "refused"]);
  });

  test("it stops at an override of propagate, and does not reach a sibling's handler", () => {
    const [root, cart] = [collect(), collect("shop.cart")];
    override("audit", { propagate: false });
    rewind();
    audit.debug("private");
    getLogger("shop.db").debug("sibling");
    logEach("debug", "error");
    expect(seen(root)).toEqual(["sibling*", "debug*", "error"]);
    expect(seen(cart)).toEqual(["debug*", "error"]);
  });

  test("it reaches a scope's handler, which propagate does not stop", () => {
    const [root, handler] = [collect(), new Collector()];
    audit.propagate = false;
    rewind();
    scope("job", { handler }, () => (audit.debug("private"), logEach("error")));
    expect([seen(root), seen(handler)]).toEqual([["error"], ["private*", "error"]]);
  });

  test("it reaches the handler of an override, if its fields meet the condition", () => {
    const handler = new Collector();
    collect();
    override("", { handler, where: { userId: 7 } });
    rewind();
    for (const userId of [7, 8]) log.bind({ userId }).debug("user %d", userId);
    log.error("failed", { userId: 7 });
    expect(seen(handler)).toEqual(["user 7*", "failed"]);
  });
});
