import { describe, expect, test, vi } from "vitest";
import * as logtree from "../../page-lib/index.js";
import { collect, Collector, recordOf, watchConsole } from "./support.js";

const {
  addFields,
  addLevel,
  basicConfig,
  ConsoleHandler,
  flush,
  getLogger,
  reset,
  setLevels,
  shutdown,
} = logtree;

describe("the tree", () => {
  test("one name is one logger, and the root has three names", () => {
    expect(getLogger("a").getChild("b.c")).toBe(getLogger("a.b.c"));
    expect(getLogger("a.b.c").parent).toBe(getLogger("a.b"));
    expect(getLogger("a").children.map(({ name }) => name)).toEqual(["a.b"]);
    expect(new Set([getLogger(), getLogger(""), getLogger("root")]).size).toBe(1);
    expect(getLogger()).toMatchObject({ name: "root", level: 30, parent: null });
  });

  test("a method taken off its logger works, and follows later changes of level", () => {
    const collector = collect();
    const { debug } = getLogger("a.b");
    debug("before");
    getLogger("a").setLevel("debug");
    debug("after");
    expect(collector.messages).toEqual(["after"]);
  });

  test.each([
    ["http://localhost/src/shop/cart.ts?t=1", "shop.cart"],
    ["file:///home/kim/src/app/src/shop/index.js", "shop"],
    ["https://cdn.example.com/assets/main.js", "main"],
  ])("import.meta of %s is named %s", (url, name) => {
    expect(getLogger({ url }).name).toBe(name);
  });

  test("reset gives a fresh tree, in which loggers that code still holds keep working", () => {
    const log = getLogger("a.b");
    log.setLevel("error");
    reset();
    expect(getLogger().children).toEqual([]);
    const collector = collect();
    log.warning("back");
    expect(collector.messages).toEqual(["back"]);
    expect(getLogger("a.b")).toBe(log);
  });

  test("a logger per request stops at a stated limit, and still logs", () => {
    const printed = watchConsole();
    const collector = collect();
    for (let id = 0; id < 100_000; id++) getLogger(`request.${id}`).debug("hidden");
    getLogger("request.99999").error("shown");
    getLogger("request.99998").setLevel("debug");
    getLogger("request.99998").debug("configured");
    expect(getLogger("request").children.length).toBeLessThanOrEqual(25_000);
    expect(printed).toEqual([["error", expect.stringContaining("over 25000 loggers")]]);
    expect(collector.messages).toEqual(["shown", "configured"]);
  });

  test("a second copy of the library shares the tree", async () => {
    vi.resetModules();
    const copy = await import("../../page-lib/index.js");
    expect(copy.getLogger).not.toBe(getLogger);
    const collector = collect("a");
    copy.setLevels("a=debug");
    copy.scope("job", () => getLogger("a.b").debug("one"));
    expect(collector.records).toMatchObject([{ message: "one", scope: { name: "job" } }]);
  });
});

describe("levels", () => {
  test.each([
    ["warn", 30],
    ["Fatal", 50],
    [" trace ", 5],
    ["15", 15],
  ])("%j is %i", (name, value) => {
    getLogger("a").setLevel(name);
    expect(getLogger("a").level).toBe(value);
  });

  test.each(["loud", -1, 1.5, undefined, "constructor"])(
    "%j throws, lists the known ones and changes nothing",
    (level) => {
      expect(() => getLogger().setLevel(level)).toThrow(/Unknown level.*DEBUG, INFO/);
      expect(getLogger().level).toBe(30);
    },
  );

  test("setLevels applies all or nothing", () => {
    expect(() => setLevels("a=debug,b=loud")).toThrow(/loud/);
    expect(getLogger("a").level).toBe(0);
    setLevels("error, shop.db = debug,");
    expect([getLogger().level, getLogger("shop.db").level]).toEqual([40, 10]);
  });

  test("a custom level can be added twice but not redefined", () => {
    const collector = collect();
    addLevel("audit", 35);
    addLevel("AUDIT", 35);
    expect(() => addLevel("audit", 36)).toThrow("already 35");
    getLogger("a").log("audit", "seen");
    expect(collector.records).toMatchObject([{ level: 35, levelName: "AUDIT" }]);
  });
});

describe("messages", () => {
  test.each([
    [["added %s x%d", "fern", 2.9], "added fern x2"],
    [
      ["%5s|%-5s|%05d|%.2f|%+d|%.3s", "a", "b", -42, 3.14159, 7, "abcdef"],
      "    a|b    |-0042|3.14|+7|abc",
    ],
    [["%o and %O", { a: 1 }, [1]], '{"a":1} and [1]'],
    [["%(who)s paid %(sum).1f %(gone)s", { who: "kim", sum: 2 }], "kim paid 2.0 %(gone)s"],
    [["100% %s %%"], "100% %s %%"],
    [["100%% of %s and %s", "one"], "100% of one and %s"],
    [["%s %s", "%s", "$&"], "%s $&"],
    [["left", 1, null, undefined, 2n, true], "left 1 null undefined 2 true"],
    [["GET /my%20documents", { id: 1 }], "GET /my%20documents"],
    [[42], "42"],
    [[new Error("boom")], "boom"],
  ])("case %# reads as expected", (args, message) => {
    expect(recordOf(...args).message).toBe(message);
  });

  test("left-over values become extra, error and args", () => {
    const record = recordOf("m", { a: 1 }, new Error("e"), [2], { b: 3 }, new Error("f"));
    expect(record).toMatchObject({
      extra: { a: 1 },
      error: { message: "e" },
      args: [[2], { b: 3 }, { message: "f" }],
    });
  });

  test("nothing is evaluated for a hidden call", () => {
    const lazy = vi.fn(() => "made");
    getLogger("a").debug(lazy);
    getLogger("a").debug("%o", { toJSON: lazy });
    expect(lazy).not.toHaveBeenCalled();
    expect(recordOf(lazy).message).toBe("made");
  });

  test("a lazy message that throws still makes a record", () => {
    const record = recordOf(() => JSON.parse("{"));
    expect(record).toMatchObject({
      message: "[the lazy message threw]",
      error: { name: "SyntaxError" },
    });
  });

  test("the call's fields win over bound ones, and those over a hook's", () => {
    const collector = collect();
    const remove = addFields(() => ({ a: "hook", b: "hook", c: "hook" }));
    getLogger("x").bind({ b: "bound", c: "bound" }).getChild("y").error("m", { c: "call" });
    remove();
    getLogger("x").error("m");
    expect(collector.records.map(({ extra }) => extra)).toEqual([
      { a: "hook", b: "bound", c: "call" },
      {},
    ]);
  });
});

describe("handlers and filters", () => {
  const fail = () => {
    throw new Error("broken");
  };

  test("only an inherited filter sees descendants' records", () => {
    const collector = collect();
    getLogger("a").addFilter(({ message }) => message !== "one");
    getLogger("a").addFilter(({ message }) => message !== "two", { inherit: true });
    for (const message of ["one", "two"]) getLogger("a.b").error(message);
    expect(collector.messages).toEqual(["one"]);
  });

  test("a filter's changed copy is redacted again, and stays with its handler", () => {
    const [changed, plain] = [collect(), collect()];
    changed.addFilter((record) => ({
      ...record,
      level: 20,
      extra: { password: "from-the-filter" },
    }));
    getLogger("a").error("m");
    expect(changed.records).toMatchObject([
      { levelName: "INFO", extra: { password: "[redacted]" } },
    ]);
    expect(plain.records[0].extra).toEqual({});
  });

  test("what throws is reported once, and the other handlers still run", () => {
    const printed = watchConsole();
    collect().emit = fail;
    const behindFilter = collect("", { filters: [fail] });
    getLogger("a").addFilter(() => fail());
    const healthy = collect();
    getLogger("a").error("one");
    getLogger("a").error("two");
    expect(healthy.messages).toEqual(["one", "two"]);
    expect(behindFilter.messages).toEqual([]);
    expect(printed.map(([, text]) => text)).toEqual(
      Array(3).fill(expect.stringContaining("Error: broken")),
    );
  });

  test("a handler that logs does not recurse without end", () => {
    const printed = watchConsole();
    const emit = vi.fn(() => getLogger("inner").error("again"));
    collect().emit = emit;
    getLogger("a").error("start");
    expect(emit).toHaveBeenCalledTimes(3);
    expect(printed).toHaveLength(1);
  });

  test("things that are not handlers or filters are refused", () => {
    expect(() => getLogger().addHandler(Collector)).toThrow("instance");
    expect(() => getLogger().addFilter("a")).toThrow("function");
  });

  test("flush waits for an emit that is asynchronous", async () => {
    const collector = collect();
    collector.emit = (record) =>
      new Promise(setImmediate).then(() => collector.records.push(record));
    getLogger("a").error("late");
    await flush();
    expect(collector.messages).toEqual(["late"]);
  });

  test("flush and shutdown wait for every handler, wherever it is", async () => {
    const handlers = Array.from({ length: 3 }, () => {
      const handler = new Collector();
      for (const step of ["flush", "close"]) {
        handler[step] = () => new Promise(setImmediate).then(() => handler.events.push(step));
      }
      return handler;
    });
    getLogger("a.b").addHandler(handlers[0]);
    logtree.override("c", { handler: handlers[1] });
    logtree.setFallbackHandler(handlers[2]);
    await flush();
    expect(handlers.map(({ events }) => events.join())).toEqual(Array(3).fill("flush"));
    await shutdown();
    expect(handlers.map(({ events }) => events.join())).toEqual(Array(3).fill("flush,flush,close"));
    expect(getLogger("a.b").handlers).toEqual([]);
  });
});

describe("the console", () => {
  test("with no handler, a DEBUG that was turned on is printed where Chromium shows it", () => {
    const printed = watchConsole();
    getLogger("a").setLevel("debug");
    getLogger("a").debug("seen", { id: 1 });
    expect(printed).toEqual([
      ["log", "%cDEBUG%c a", expect.any(String), expect.any(String), "seen", { id: 1 }],
    ]);
  });

  test("text cannot style it, colour it or forge a line", () => {
    const printed = watchConsole();
    getLogger().addHandler(new ConsoleHandler({ colors: false }));
    getLogger("a%c").error("%c\x1b[31m\nERROR forged");
    expect(printed).toEqual([["error", "ERROR a%%c", "%c\\u001b[31m\n  ERROR forged"]]);
  });

  test("basicConfig replaces what it installed before, as on a hot reload", () => {
    const printed = watchConsole();
    const [own, first] = [collect(), new Collector()];
    basicConfig({ level: "debug", handlers: [first] });
    for (let run = 0; run < 2; run++)
      basicConfig({ level: "info", format: "%(levelname)s:%(message)s" });
    expect(() => basicConfig({ levle: "debug" })).toThrow('no option "levle"');
    expect(() => basicConfig({ format: "%(oops" })).toThrow("Bad format");
    getLogger("a").info("once");
    expect(printed).toEqual([["info", "INFO:once"]]);
    expect([own.messages, first.events]).toEqual([["once"], ["flush", "close"]]);
  });
});
