// What a rewound record holds of values that are odd, large or unreadable.
import { describe, expect, test, vi } from "vitest";
import {
  configureRedaction,
  configureValues,
  getLogger,
  registerSecret,
  repeatFilter,
  rewind,
} from "../../page-lib/index.js";
import { random } from "./corpus/random.js";
import { collect } from "./support.js";

const log = getLogger("shop.cart");
const generate = random(21);
const range = (count) => Array.from({ length: count }, (_, n) => n);

/** The record that a hidden call comes back as. */
function rewound(call) {
  const collector = collect();
  const trail = rewind();
  call();
  log.error("failed");
  trail.end();
  return collector.records.at(-2);
}
const rewoundField = (value) => rewound(() => log.debug("kept", { value })).extra.value;

describe("an odd value", () => {
  test("a function, a cycle and a revoked proxy are named, and the rest is kept", () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const cart = { onChange: () => {}, gone: proxy, count: 2 };
    cart.self = cart;
    expect(rewoundField(cart)).toEqual({
      onChange: "[Function]",
      gone: "[not kept]",
      count: 2,
      self: "[circular]",
    });
  });

  test("an object that appears twice is no cycle", () => {
    const address = { city: "Oslo" };
    expect(rewoundField({ billing: address, shipping: address })).toEqual({
      billing: address,
      shipping: address,
    });
  });

  test("a getter does not run, even if it is bound and so looks native", () => {
    const read = vi.fn();
    const cart = Object.defineProperty({}, "total", { get: read.bind(null), enumerable: true });
    expect(rewoundField(cart)).toEqual({ total: "[getter, not evaluated]" });
    expect(read).not.toHaveBeenCalled();
  });

  test("a platform error keeps its name and message, and an app's error its fields", () => {
    const aborted = new DOMException("The user left", "AbortError");
    expect(rewound(() => log.debug("stopped", aborted)).error).toMatchObject({
      name: "AbortError",
      message: "The user left",
    });
    const { error } = rewound(() => log.debug("no", Object.assign(new Error(), { status: 503 })));
    expect([error.status, "cause" in error]).toEqual([503, false]);
  });

  test("a proxy whose traps log adds nothing to the trail", () => {
    const collector = collect();
    rewind();
    const chatty = new Proxy({}, { ownKeys: () => (log.debug("from the trap"), []) });
    log.debug("from the app", { chatty });
    log.error("failed");
    expect(collector.messages).toEqual(["from the app", "failed"]);
  });

  test("is read inside the app's untracked function", () => {
    let isUntracked = false;
    const reads = [];
    const store = new Proxy({}, { ownKeys: () => (reads.push(isUntracked), []) });
    configureValues({
      untracked(read) {
        isUntracked = true;
        try {
          return read();
        } finally {
          isUntracked = false;
        }
      },
    });
    rewound(() => log.debug("state", { store }));
    expect(reads).toEqual([true]);
  });
});

describe("a large call", () => {
  test("keeps twelve arguments, and says that there were more", () => {
    expect(rewound(() => log.debug("got", ...range(11))).message).toBe(
      `got ${range(11).join(" ")}`,
    );
    expect(rewound(() => log.debug("got", ...range(30))).message).toBe(
      `got ${range(11).join(" ")} [further values not kept]`,
    );
  });

  test("cuts a large list or object to 40 items, and leaves a small one beside it whole", () => {
    const large = range(900);
    const wide = Object.fromEntries(large.map((n) => [`n${n}`, n]));
    const { args, extra } = rewound(() => log.debug("got", large, range(60), wide));
    expect(args).toEqual([[...range(40), "[not kept]"], range(60)]);
    expect(Object.keys(extra)).toEqual([...Object.keys(wide).slice(0, 40), "…"]);
  });

  test("cuts a large value at four levels", () => {
    const deep = { a: { b: { c: { d: { e: 1 } } } }, rest: range(900) };
    expect(rewoundField(deep).a).toEqual({ b: { c: { d: "[not kept]" } } });
  });

  test("keeps nothing of a large value that the app's own rules would have to judge", () => {
    configureRedaction({ paths: ["value.0"] });
    const { args } = rewound(() => log.debug("got", range(900)));
    expect(args).toEqual(["[not kept]"]);
  });
});

describe("a secret", () => {
  test("goes if it is registered between the call and the rewind", () => {
    const record = rewound(() => {
      log.debug("the word is marmalade");
      registerSecret("marmalade");
    });
    expect(record.message).toBe("the word is [redacted:known]");
  });

  test("goes from a key whose type could not be read, and other fields stay", () => {
    const key = Object.defineProperty({ d: "short", qi: "short", use: "sig", id: 7 }, "kty", {
      get: () => "RSA",
      enumerable: true,
    });
    expect(rewoundField(key)).toMatchObject({
      d: "[redacted]",
      qi: "[redacted]",
      use: "sig",
      id: 7,
    });
  });

  test("goes from beside a name that has a toJSON of its own", () => {
    const header = { name: { toJSON: () => "password" }, value: "marmalade" };
    expect(rewoundField(header).value).toBe("[not kept]");
  });

  test("that is a bare number or text after a lazy message is not kept", () => {
    expect(rewound(() => log.debug(() => "pin:", 4711, "marmalade")).message).toBe(
      "[lazy message, not evaluated] [not kept] [not kept]",
    );
  });

  test.each([
    ["a lazy message has arguments", (fields) => log.debug(() => "lazy", fields)],
    ["arguments were cut", (fields) => log.debug("got", fields, ...range(20))],
    ["a text was cut", (fields) => log.debug("got", fields, ["word ".repeat(9000)])],
  ])("may be any word that looks like one when %s", (_, call) => {
    const [chosen, day] = [`Fern${generate.digits(2)}!x`, "2026-03-04T05"];
    expect(rewound(() => call({ note: chosen, day })).extra).toEqual({
      note: expect.stringContaining("[redacted"),
      day,
    });
  });

  test("is not suspected in a call that was read whole", () => {
    const id = `a1B2${generate.alnum(20)}`;
    expect(rewound(() => log.bind({ id }).debug(() => "lazy")).extra).toEqual({ id });
  });
});

describe("a logger's own options", () => {
  test("bound fields are fields, and not arguments too", () => {
    const { extra, args } = rewound(() => log.bind({ orderId: 7 }).debug("paid", { total: 3 }));
    expect([extra, args]).toEqual([{ orderId: 7, total: 3 }, []]);
  });

  test("a child's level is the lowest that is kept", () => {
    const collector = collect();
    rewind();
    const child = log.child({}, { level: "info" });
    for (const level of ["info", "debug", "info", "error"]) child[level](level);
    expect(collector.messages).toEqual(["info", "info", "error"]);
  });

  test("a rewind leaves the repeats that a filter is counting among live records alone", () => {
    const collector = collect("noisy", { filter: repeatFilter() });
    getLogger("noisy").propagate = false;
    for (let round = 0; round < 3; round++) getLogger("noisy").warning("again");
    rewound(() => log.debug("step"));
    expect(collector.messages).toEqual(["again"]);
  });
});
