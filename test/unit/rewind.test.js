import { describe, expect, test, vi } from "vitest";
import { effect, reactive } from "vue";
import * as logtree from "../../page-lib/index.js";
import { toOtlpRecord } from "../../page-lib/remote/otlp-payload.js";
import { random } from "./corpus/random.js";
import { collect, Collector, watchConsole } from "./support.js";

const { getLogger, rewind, scope } = logtree;
const log = getLogger("shop.cart");

/** The record that a hidden call comes back as. */
function rewound(call) {
  const collector = collect();
  const trail = rewind();
  call();
  log.error("failed");
  trail.end();
  return collector.records.at(-2);
}

describe("the trail", () => {
  test("goes first, once and in order, with its own time, whatever the handler's level", () => {
    vi.useFakeTimers({ now: 1000 });
    const [strict, deaf] = [collect("", { level: "error" }), collect("", { level: "critical" })];
    rewind("shop", { capacity: 2 });
    for (const step of [1, 2, 3]) log.debug("step %d", step);
    log.trace("too fine");
    getLogger("other").debug("elsewhere");
    vi.setSystemTime(2000);
    log.warning("not yet");
    getLogger("other").error("not ours");
    log.error("failed");
    log.error("again");
    expect(strict.messages).toEqual(["not ours", "step 3", "not yet", "failed", "again"]);
    expect(strict.records[1]).toMatchObject({ rewound: true, time: 1000, levelName: "DEBUG" });
    expect([strict.records[3].rewound, deaf.messages]).toEqual([undefined, []]);
  });

  test("is that of the error's own run, with its other steps and the runs around it", async () => {
    const collector = collect();
    rewind();
    log.debug("no scope");
    const order = (id) =>
      scope("order", { fields: { id } }, async () => {
        await scope("reserve", async () => log.debug("reserved"));
        if (id === 2) scope("pay", () => log.error("failed"));
      });
    await scope("batch", () => (log.info("batch"), Promise.all([1, 2, 3].map(order))));
    log.error("outside");
    expect(collector.records.map(({ message, extra }) => [message, extra.id])).toEqual([
      ["batch", undefined],
      ["reserved", 2],
      ["failed", 2],
      ["no scope", undefined],
      ["outside", undefined],
    ]);
  });

  test("meets logger and handler filters, and waits for a handler that takes the error", () => {
    const collector = collect("", { filter: ({ message }) => !/noise|ignored/.test(message) });
    log.addFilter(({ message }) => message !== "private");
    log.addFilter(logtree.repeatFilter());
    rewind();
    for (const message of ["private", "noise", "again", "again", "again"]) log.debug(message);
    log.error("ignored");
    log.error("failed");
    expect(collector.messages).toEqual(["again", "again (repeated 2 times)", "failed"]);
  });

  test("is sent once by overlapping rewinds, through a MemoryHandler too, and not after the end", () => {
    const target = new Collector({ level: "warning" });
    getLogger().addHandler(new logtree.MemoryHandler({ target }));
    const trails = [rewind(), rewind("shop")];
    log.debug("one");
    log.error("failed");
    log.debug("two");
    trails.forEach((trail) => trail[Symbol.dispose ?? Symbol.for("Symbol.dispose")]());
    log.error("again");
    expect(target.messages).toEqual(["one", "failed", "again"]);
  });

  test("has nothing that disable() or a disabled logger stopped", () => {
    const collector = collect();
    rewind();
    logtree.disable("debug");
    for (const level of ["debug", "debug", "info"]) log[level](level);
    getLogger("off").disabled = true;
    for (const level of ["info", "info", "error"]) getLogger("off")[level]("off");
    log.error("failed");
    expect(collector.messages).toEqual(["info", "failed"]);
  });

  test("is marked in JSON lines, CLEF, OTLP and the console", () => {
    const record = rewound(() => log.debug("step"));
    expect(JSON.parse(new logtree.JsonFormatter().format(record)).rewound).toBe(true);
    expect(JSON.parse(new logtree.ClefFormatter().format(record)).Rewound).toBe(true);
    expect(toOtlpRecord(record).attributes).toEqual([
      { key: "logtree.rewound", value: { boolValue: true } },
    ]);
    const calls = watchConsole();
    new logtree.ConsoleHandler({ colors: false }).emit(record);
    expect(calls).toEqual([["log", "DEBUG rewound shop.cart", "step"]]);
  });

  test("bad options throw", () => {
    expect(() => rewind("", { capacity: 0 })).toThrow("capacity");
    expect(() => rewind("", { size: 1 })).toThrow('no option "size"');
    expect(() => rewind("", { level: "loud" })).toThrow("loud");
  });
});

describe("keeping a call", () => {
  test("runs none of the app's code", () => {
    const ran = vi.fn(() => "ran");
    class Chatty {
      toString = ran;
    }
    const fields = {
      get getter() {
        return ran();
      },
      json: { toJSON: ran },
      text: new Chatty(),
      list: Object.defineProperty([1], 0, { get: ran }),
      error: Object.defineProperty(new Error(), "message", { get: ran }),
    };
    const record = rewound(() => {
      const remove = logtree.addFields(ran);
      log.bind(fields).debug(ran, fields);
      remove();
    });
    expect(ran).not.toHaveBeenCalled();
    expect(record).toMatchObject({
      message: "[lazy message, not evaluated]",
      extra: { getter: "[getter, not evaluated]", text: "[Chatty, not evaluated]" },
      location: { file: expect.stringContaining("rewind.test.js") },
    });
  });

  test("finds a lazy message's place on the fast path too", () => {
    const record = rewound(() => (log.debug("makes the plan"), log.debug(() => "lazy")));
    expect(record.location.file).toContain("rewind.test.js");
  });

  test("subscribes no effect", () => {
    const cart = reactive({ items: [1] });
    const runs = vi.fn(() => log.debug("cart", { cart }));
    expect(rewound(() => effect(runs)).extra).toEqual({ cart: { items: [1] } });
    cart.items.push(2);
    cart.added = true;
    expect(runs).toHaveBeenCalledOnce();
  });

  test("takes the values as they were", () => {
    class User {
      id = 7;
    }
    const cart = {
      items: new Map([["fern", new Set([1])]]),
      at: new Date(5),
      url: new URL("https://a.example/"),
    };
    const record = rewound(() => {
      log.debug("cart of %s", "Zoë", cart, new User(), new TypeError("no", { cause: 1 }));
      cart.items.clear();
    });
    expect(record).toMatchObject({
      message: "cart of Zoë",
      extra: {
        items: new Map([["fern", new Set([1])]]),
        at: new Date(5),
        url: "https://a.example/",
      },
      args: [{ id: 7 }],
      error: {
        name: "TypeError",
        message: "no",
        cause: 1,
        stack: expect.stringContaining("rewind.test"),
      },
    });
  });

  test("leaks nothing by what it cuts, leaves out, or learns later", () => {
    const secret = random("rewind").word(9);
    const token = `ghp_${random("token").word(30).slice(0, 36)}`;
    const generated = `${random("next").word(24)}7Qx`;
    const padding = Object.fromEntries(Array.from({ length: 60 }, (_, at) => [`k${at}`, at]));
    class Account {
      hidden = secret;
      toJSON() {
        return {};
      }
    }
    for (const call of [
      () => log.debug("signing in", { password: secret }),
      () => log.debug(`${"a ".repeat(490)}${token} ${"b ".repeat(9000)}`),
      () => log.debug("field", { value: secret, ...padding, name: "password" }),
      () =>
        log.debug(
          "field",
          Object.defineProperty({ value: secret }, "name", {
            get: () => "password",
            enumerable: true,
          }),
        ),
      () => log.debug("action", { next: generated, ...padding, type: "SET_PASSWORD" }),
      () =>
        log.debug("action", {
          next: [generated],
          get type() {
            return "SET_PASSWORD";
          },
        }),
      () => log.debug(new Account(), "password: %s", secret),
      () => log.child({}, { serializers: { user: () => "x" } }).debug("m", { user: { a: secret } }),
      () => (log.debug("said %s", secret), logtree.registerSecret(secret)),
    ]) {
      const line = new logtree.JsonFormatter().format(rewound(call));
      expect(line, String(call)).toContain('"rewound":true');
      for (const text of [secret, generated, token.slice(0, 12)])
        expect(line, String(call)).not.toContain(text);
    }
  });

  test("is small, whatever is logged", () => {
    const deep = (depth) => (depth ? Array(50).fill(deep(depth - 1)) : "x ".repeat(100_000));
    const circle = {};
    circle.circle = circle;
    const record = rewound(() =>
      log.debug("large", { circle, deep: deep(3) }, new Uint8Array(1e6)),
    );
    expect(new logtree.JsonFormatter().format(record).length).toBeLessThan(5000);
  });

  test("gives way to the app: a flood is only counted and says so, and a quiet logger still gets in", () => {
    const collector = collect();
    rewind("", { capacity: 3 });
    // Each kept call seems to take a millisecond.
    let time = 0;
    const clock = vi.spyOn(Date, "now").mockImplementation(() => time++);
    for (let n = 0; n < 3000; n++) log.debug("chatter");
    clock.mockReturnValue((time += 200));
    getLogger("quiet").debug("rare");
    log.error("failed");
    expect(collector.messages).toEqual([
      "chatter",
      expect.stringContaining("only counted"),
      "rare",
      "failed",
    ]);
  });

  test("finished runs make room for the one still under way", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    const collector = collect();
    rewind();
    const slow = scope("slow", async (run) => {
      for (let n = 0; n < 50; n++) log.debug("early");
      await null;
      run.run(() => log.error("failed"));
    });
    for (let n = 0; n < 20_000; n++) scope("quick", () => log.debug("done"));
    await slow;
    expect(collector.messages).toHaveLength(51);
  });
});
