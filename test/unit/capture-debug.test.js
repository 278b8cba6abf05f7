import createDebug from "debug";
import { afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import {
  captureDebug,
  getLogger,
  override,
  rewind,
  scope,
  setLevels,
} from "../../page-lib/index.js";
import { collect } from "./support.js";

const collectLocated = () => Object.assign(collect(), { needsLocation: true });

// Taken before any capture, as a named import is.
const { enable, disable } = createDebug;
afterEach(() => void disable());

test("the debug package follows the tree's levels, also in a scope, until undone", () => {
  const collector = collectLocated();
  const early = createDebug("app:db");
  const undo = captureDebug(createDebug);
  early("hidden");
  scope("job", { level: "debug" }, () => early("scoped"));
  setLevels("app=debug");
  early.extend("pool")("got %o", { password: "abcdef" });
  setLevels("app=info");
  early("hidden again");
  undo();
  setLevels("app=debug");
  expect(early.enabled).toBe(false);
  expect(collector.records).toMatchObject([
    { name: "app.db", message: "scoped" },
    {
      name: "app.db.pool",
      message: 'got {"password":"[redacted]"}',
      location: { file: expect.stringContaining("capture-debug.test.js") },
    },
  ]);
});

describe("the package's own setting", () => {
  /** The namespaces that log now. */
  function heard(names = ["app", "app:db", "app:noisy", "other"]) {
    const collector = collect();
    for (const name of names) createDebug(name)(name);
    return collector.messages;
  }

  test("is followed from before the capture and at each change", () => {
    enable("app");
    captureDebug(createDebug);
    expect(heard()).toEqual(["app"]);
    enable("app*,-app:noisy");
    expect(heard()).toEqual(["app", "app:db"]);
    const setting = disable();
    expect(heard()).toEqual([]);
    enable(setting);
    expect(heard(["app:noisy", "app:db", "app", "app:noisy"])).toEqual(["app:db", "app"]);
  });

  test("outranks earlier levels, and later levels outrank it", () => {
    captureDebug(createDebug);
    setLevels("debug,app.db=error");
    enable("app*,-app:noisy");
    expect(heard()).toEqual(["app", "app:db"]);
    disable();
    expect(heard()).toEqual([]);
    expect(getLogger("app.db").level).toBe(40);
    setLevels("app=debug");
    expect(heard()).toEqual(["app", "app:noisy"]);
  });

  test("gives way to an override, and leaves no level behind", () => {
    const undo = captureDebug(createDebug);
    enable("app*,-app:noisy");
    override("app", { level: "debug" });
    expect(heard()).toEqual(["app", "app:db", "app:noisy"]);
    undo();
    expect([getLogger("app").level, getLogger("app.db").level]).toEqual([0, 0]);
  });

  test("can be overruled on one debugger", () => {
    const collector = collect();
    captureDebug(createDebug);
    const debug = createDebug("app");
    debug.enabled = true;
    debug("on");
    debug.enabled = false;
    debug("off");
    expect(collector.messages).toEqual(["on"]);
  });
});

describe("the package's grammar", () => {
  function recordOf(...values) {
    const collector = collect();
    createDebug.formatters.h = (bytes) => bytes.toString("hex");
    createDebug.formatters.u = (text) => text.toUpperCase();
    createDebug.formatters.n = function () {
      return this.namespace;
    };
    onTestFinished(() => ["h", "u", "n"].forEach((key) => delete createDebug.formatters[key]));
    captureDebug({ default: createDebug });
    enable("app");
    createDebug("app")(...values);
    return collector.records[0];
  }

  test.each([
    [["%cred%c %s", "color: red", "", "text"], "red text"],
    [["GET /my%20documents", 200], "GET /my%20documents 200"],
    [["100%%"], "100%"],
    [["%s is %h of %d", "id", Buffer.from([1, 255]), 2], "id is 01ff of 2"],
    [["in %n"], "in app"],
    [["%u", 1], "[unreadable]"],
    [["%j", { password: "open sesame" }], '{"password":"[redacted]"}'],
    [["password: %u", "open sesame"], "password: [redacted]"],
    [[{ a: 1 }, "%s"], '{"a":1} %s'],
    [[function dump() {}], "[Function dump]"],
  ])("%j gives %s", (values, message) => {
    expect(recordOf(...values).message).toBe(message);
  });

  test.each([[[]], [["failed: %O"]]])("an error after %j is the record's error", (before) => {
    expect(recordOf(...before, new TypeError("boom")).error).toMatchObject({ name: "TypeError" });
  });

  test("a debugger with a log function of its own gets what it did before", () => {
    const calls = [];
    const debug = createDebug("app");
    debug.useColors = true;
    debug.log = (...args) => calls.push(args.slice(0, -1));
    enable("app");
    const run = () => [debug("%s %o 100%%", "a", { b: 1 }, "c"), debug({ d: 1 })];
    run();
    const before = calls.splice(0);
    captureDebug(createDebug);
    run();
    expect(before).toHaveLength(2);
    expect(calls).toEqual(before);
  });
});

describe("Rewind", () => {
  function start() {
    // With the clock stopped, keeping never runs out of time.
    vi.useFakeTimers({ toFake: ["Date"] });
    const collector = collect();
    captureDebug(createDebug);
    rewind();
    const trail = () => (getLogger("app").error("failed"), collector.records.slice(0, -1));
    return { collector, trail };
  }

  test("brings back the calls of a debugger that is off, redacted and as they were", () => {
    const early = createDebug("app:db");
    const { collector, trail } = start();
    const row = { id: 1, password: "open sesame" };
    early("got %o", row);
    row.id = 2;
    early.extend("pool")(new TypeError("no slot"));
    expect(collector.records).toEqual([]);
    expect(trail()).toMatchObject([
      { name: "app.db", message: 'got {"id":1,"password":"[redacted]"}', rewound: true },
      { name: "app.db.pool", error: { message: "no slot" }, levelName: "DEBUG" },
    ]);
  });

  test("leaves `enabled` false for the app, and keeps nothing for a read of it", () => {
    const { trail } = start();
    const debug = createDebug("app");
    const before = debug.enabled;
    debug("call");
    expect([before, debug.enabled, { ...debug }.enabled, createDebug.enabled("app")]).toEqual(
      Array(4).fill(false),
    );
    expect(trail()).toMatchObject([{ message: "call" }]);
  });

  test("runs no formatter, getter or log function, then or later, and shows no formatter's value", () => {
    const appCode = vi.fn();
    createDebug.formatters.m = appCode;
    onTestFinished(() => delete createDebug.formatters.m);
    const { trail } = start();
    const debug = createDebug("app");
    debug.log = appCode;
    debug(
      "card %m of %o",
      "to be masked",
      Object.defineProperty({}, "a", { get: appCode, enumerable: true }),
    );
    expect(trail()[0].message).toBe('card [%m, not evaluated] of {"a":"[getter, not evaluated]"}');
    expect([appCode.mock.calls, debug.log]).toEqual([[], appCode]);
  });

  test.each(["log", "formatArgs", "coerce"])("calls no %s that the app puts in later", (step) => {
    start();
    const appCode = (createDebug[step] = vi.fn());
    const debug = createDebug("app");
    debug("hidden");
    expect([appCode.mock.calls, Object.hasOwn(debug, "log")]).toEqual([[], false]);
  });

  test("does not count hidden calls in the time that the package prints", () => {
    start();
    const debug = createDebug("app");
    const diffs = [];
    debug.log = () => diffs.push(debug.diff);
    for (const setting of ["", "app", "", "", "app"]) {
      enable(setting);
      debug("step");
      vi.setSystemTime(Date.now() + 100);
    }
    expect(diffs).toEqual([0, 300]);
  });

  test("leaves time for other loggers' calls while a loop reads `enabled`", () => {
    const { trail } = start();
    const debug = createDebug("busy");
    let time = Date.now();
    // Each reading of the clock moves it on, so that every stack trace is charged.
    const clock = vi.spyOn(Date, "now").mockImplementation(() => (time += 0.01));
    for (let n = 0; n < 5000; n++) expect(debug.enabled).toBe(false);
    getLogger("app").debug("rare");
    clock.mockRestore();
    expect(trail()).toMatchObject([{ message: "rare" }]);
  });

  test("works with stack traces turned off, and leaves them so", () => {
    const { trail } = start();
    const { stackTraceLimit } = Error;
    onTestFinished(() => (Error.stackTraceLimit = stackTraceLimit));
    Error.stackTraceLimit = 0;
    createDebug("app")("call");
    expect([Error.stackTraceLimit, trail().length]).toEqual([0, 1]);
  });

  test("keeps nothing where stack traces do not tell the package from the app", () => {
    const { trail } = start();
    const { prepareStackTrace } = Error;
    const debug = createDebug("app");
    Error.prepareStackTrace = () => "same\n".repeat(9);
    const isEnabled = (debug("call"), debug.enabled);
    Error.prepareStackTrace = prepareStackTrace;
    expect([isEnabled, trail()]).toEqual([false, []]);
  });
});
