import createDebug from "debug";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { captureDebug, getLogger, override, scope, setLevels } from "../../page-lib/index.js";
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
