import { Console } from "node:console";
import { Writable } from "node:stream";
import { format } from "node:util";
import { describe, expect, test, vi } from "vitest";
import { captureConsole, ConsoleHandler, getLogger } from "../../page-lib/index.js";
import { collect, watchConsole } from "./support.js";

const collectLocated = () => Object.assign(collect(), { needsLocation: true });

/** Puts a console of Node's in place, whose methods call each other, and returns what it prints. */
function useRealConsole() {
  const chunks = [];
  const stream = new Writable({ write: (chunk, _, done) => done(void chunks.push(chunk)) });
  vi.stubGlobal("console", new Console(stream));
  return () => chunks.join("");
}

function recordsOf(calls, options = { passthrough: false }) {
  const collector = collectLocated();
  getLogger().setLevel("trace");
  captureConsole(options);
  calls();
  return collector.records;
}

const recordOf = (...values) => recordsOf(() => console.log(...values))[0];

describe("captureConsole", () => {
  test("makes records located at the caller, and the console still shows each call once", () => {
    const printed = watchConsole();
    const collector = collectLocated();
    getLogger().addHandler(new ConsoleHandler());
    const original = console.warn;
    captureConsole();
    const undo = captureConsole();
    console.warn("%cdisk %s", "color: red", "full", { free: 0 });
    getLogger("app").error("own");
    undo();
    expect(console.warn).toBe(original);
    expect(printed).toHaveLength(2);
    expect(collector.records).toMatchObject([
      {
        name: "console",
        levelName: "WARNING",
        message: "disk full",
        extra: { free: 0 },
        location: { file: expect.stringContaining("capture-console.test.js") },
      },
      { message: "own" },
    ]);
  });

  test("without passthrough, only the redacted record is printed, and functions are not called", () => {
    const printed = watchConsole();
    captureConsole({ passthrough: false });
    console.error(expect.unreachable, { password: "abcdef" });
    expect(printed).toEqual([expect.arrayContaining([{ password: "[redacted]" }])]);
  });
});

describe("the console's grammar", () => {
  test.each([
    ["GET /my%20documents", 200],
    ["%5d and %.2f and %(key)s", 1, 2],
    ["100%% alone"],
    ["100%% of %s", "it"],
    ["100%%%c", "color: red"],
    ["%cred%c plain %s", "color: red", "", "text", "more"],
    ["%s and %s", "one"],
    ["%s then %c", "one"],
    ["%s", "%s", "is not read again"],
    ["%d %i %f", 1.5, "2.5px", "2.5px"],
    ["%d %i then %s", {}, [], "text"],
    ["%j", { a: 1 }],
    ["50% off, %z", "today"],
    [1, "%s", 2],
  ])("%j reads as in Node", (...values) => {
    expect(recordOf(...values).message).toBe(format(...values));
  });

  test("a message after an object is no format", () => {
    expect(recordOf({ a: 1 }, "%s", 2)).toMatchObject({ message: "%s 2", extra: { a: 1 } });
  });

  test("an error in a placeholder keeps its stack", () => {
    expect(recordOf("%o in %s", new Error("boom"), "App")).toMatchObject({
      message: "Error: boom in App",
      error: { stack: expect.stringContaining("capture-console.test.js") },
    });
  });

  test.each([
    ["password: %s", "open sesame"],
    ["password:", "open sesame"],
    ["%cpassword:%c %o", "color: red", "", { value: "open sesame" }],
    ["%s: %s", "password", "open sesame"],
    ["%j", { password: "open sesame" }],
    ["/login?password%3dsesame1234", 200],
  ])("%j is redacted", (...values) => {
    const text = JSON.stringify(recordOf(...values));
    expect(text).toContain("[redacted");
    expect(text).not.toContain("sesame");
  });
});

describe("the console's other methods", () => {
  const calls = () => {
    console.assert(true, "unseen");
    console.assert(false, "%d left", 0);
    console.assert(0, { id: 1 });
    console.table([{ name: "bob", age: 3 }], ["name"]);
    console.dir({ id: 2 }, { depth: 0 });
    console.group("order %d", 7);
    console.groupEnd();
    console.count();
    console.count();
    console.countReset();
    console.count();
    console.time("load");
    console.timeLog("load", "half");
    console.timeEnd("load");
    console.trace();
  };

  test.each([true, false])("make one record a call, with passthrough %s", (passthrough) => {
    const printed = useRealConsole();
    const records = recordsOf(calls, { passthrough });
    expect(records).toMatchObject([
      { levelName: "ERROR", message: "Assertion failed: 0 left" },
      { message: "Assertion failed", extra: { id: 1 } },
      { levelName: "INFO" },
      { extra: { id: 2 }, args: [] },
      { message: "order 7" },
      { message: "default: 1" },
      { message: "default: 2" },
      { message: "default: 1" },
      { message: expect.stringMatching(/^load: [\d.]+ ms half$/) },
      { message: expect.stringMatching(/^load: [\d.]+ ms$/) },
      { levelName: "TRACE" },
    ]);
    expect(records[2].args).toEqual([[{ name: "bob" }]]);
    for (const { location } of records) expect(location.file).toContain("capture-console.test.js");
    expect(printed().includes("default: 2")).toBe(passthrough);
  });

  test("a timer that is unknown or doubled is a warning", () => {
    const records = recordsOf(() => [console.timeEnd("a"), console.time("b"), console.time("b")]);
    expect(records.map(({ levelName }) => levelName)).toEqual(["WARNING", "WARNING"]);
  });

  test("without passthrough, no method prints a secret", () => {
    const printed = useRealConsole();
    const methods = Object.keys(console).filter((name) => typeof console[name] === "function");
    getLogger().setLevel("trace");
    captureConsole({ passthrough: false });
    for (const value of ["password=sesame1234", { password: "sesame1234" }]) {
      for (const name of methods) {
        console[name](value);
        console[name](false, value);
      }
    }
    expect(methods).toContain("table");
    expect(printed()).toContain("[redacted]");
    expect(printed()).not.toContain("sesame");
  });

  test("an argument that cannot be read does not throw", () => {
    const printed = watchConsole();
    captureConsole({ passthrough: false });
    console.count(Object.create(null));
    expect(printed).toEqual([["error", expect.stringContaining("console.count")]]);
  });
});
