// What logging must leave as it was, and what the app's changes must leave working.
import { describe, expect, test, vi } from "vitest";
import { flow } from "../../page-lib/core/state.js";
import { Timer } from "../../page-lib/host/tasks.js";
import {
  configureRedaction,
  getLogger,
  scope,
  scoped,
  withOverride,
} from "../../page-lib/index.js";
import { collect, Collector, recordOf } from "./support.js";

const log = getLogger("shop");

describe.each([
  ["scoped", (make) => scoped("job", { level: "debug" })(make)()],
  ["withOverride", (make) => withOverride("shop", { level: "debug" }, make)],
])("%s gives back", (_, around) => {
  class Task extends Promise {}

  test.each([
    ["a promise with a method", () => Object.assign(Promise.resolve(1), { abort() {} })],
    ["a promise of a subclass", () => Task.resolve(1)],
  ])("%s as it was", async (_, make) => {
    const promise = make();
    expect(around(() => promise)).toBe(promise);
    expect(await promise).toBe(1);
    expect(log.isEnabledFor("debug")).toBe(false);
  });

  test("a query builder, which runs once", async () => {
    let runs = 0;
    const then = (done) => setImmediate(done, ++runs);
    const query = { then };
    const result = around(() => query);
    expect(result).toBe(query);
    expect([await result, runs, query]).toEqual([1, 1, { then }]);
    expect(log.isEnabledFor("debug")).toBe(false);
  });
});

test("a scope that restarts itself stays small, and keeps what the outermost set", async () => {
  const collector = collect();
  const poll = (round, done) =>
    scope(
      "poll",
      { fields: { round }, levels: { other: "error" }, handler: new Collector() },
      () => {
        if (round < 2000) return queueMicrotask(() => poll(round + 1, done));
        log.debug("last");
        done(flow.scope);
      },
    );
  const { path, fields, layers } = await new Promise((done) =>
    scope("session", { fields: { user: "ann" }, level: "debug" }, () => poll(0, done)),
  );
  expect([path.length, path[0].name, fields.length, layers.length]).toEqual([32, "session", 32, 3]);
  expect(collector.records[0].extra).toEqual({ user: "ann", round: 2000 });
});

test("a call inside a scope follows changes of level, and other scopes", () => {
  const collector = collect();
  const enter = scope("quiet", { levels: { other: "debug" } }, (s) => s.run);
  enter(() => log.info("hidden"));
  scope("loud", { level: "info" }, () => log.info("loud"));
  enter(() => log.info("hidden"));
  log.setLevel("info");
  enter(() => log.info("changed"));
  expect(collector.messages).toEqual(["loud", "changed"]);
});

test("a timer fires once, whether fake timers come or go while it waits", async () => {
  const fire = vi.fn();
  vi.useFakeTimers();
  new Timer(fire).start(1);
  vi.useRealTimers();
  await expect.poll(() => fire.mock.calls.length).toBe(1);
  vi.useFakeTimers();
  new Timer(fire).start(60_000);
  vi.advanceTimersByTime(60_000);
  expect([fire.mock.calls.length, vi.getTimerCount()]).toEqual([2, 0]);
});

describe("values say what their class says", () => {
  test("%s shows an instance's own text, without the secrets among its fields", () => {
    class Money {
      #cents = 1250;
      toString() {
        return `$${this.#cents / 100}`;
      }
    }
    class Login {
      password = "hunter2-hunter2";
      toString() {
        return `ann/${this.password}`;
      }
    }
    class Plain {
      id = 1;
    }
    expect(recordOf("paid %s as %s for %s", new Money(), new Login(), new Plain()).message).toBe(
      'paid $12.5 as ann/[redacted:known] for {"id":1}',
    );
  });

  test("an error keeps its class's getters", () => {
    class HttpError extends Error {
      #status = 404;
      get status() {
        return this.#status;
      }
    }
    expect({ ...recordOf(new HttpError("gone")).error }).toEqual({ status: 404 });
  });

  test("an error's toJSON is honoured, beside its name, message, stack and cause", () => {
    const error = Object.assign(new TypeError("no", { cause: "why" }), {
      socket: { huge: true },
      toJSON: () => ({ code: "E_NO", message: "other" }),
    });
    const copy = recordOf(error).error;
    expect({ ...copy }).toEqual({ code: "E_NO" });
    expect(copy).toMatchObject({
      name: "TypeError",
      message: "no",
      cause: "why",
      stack: error.stack,
    });
  });

  test("a cut does not split a character", () => {
    configureRedaction({ limits: { string: 4 } });
    expect(recordOf("Hi 😀 there").message).toBe("Hi …[cut at 4 characters]");
  });
});
