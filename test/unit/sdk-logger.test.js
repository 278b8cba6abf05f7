import { diag, DiagLogLevel } from "@opentelemetry/api";
import pino from "pino";
import { beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { addLevel, getLogger, secret } from "../../page-lib/index.js";
import { collect, recordOf, watchConsole } from "./support.js";

let collector;
let log;
const lines = () => collector.records.map(({ levelName, message }) => `${levelName} ${message}`);

beforeEach(() => {
  collector = collect("sdk");
  log = getLogger("sdk");
  log.setLevel("trace");
});

describe("as a console", () => {
  test.each([
    [["connected"], "INFO connected"],
    [["[stream]:", "loaded", 3], "INFO [stream]: loaded 3"],
    [["got %d", 3], "INFO got 3"],
    [["error"], "INFO error"],
    [[404], "INFO 404"],
    [[1.5, "seconds"], "INFO 1.5 seconds"],
    [[new Error("boom")], "INFO boom"],
    [[{ port: 1 }, "on %s", "eth0"], "INFO on eth0"],
    [["warn", "got %d", 3], "WARNING got 3"],
    [[40, "by number"], "ERROR by number"],
    [[0, "at NOTSET"], undefined],
    [["audit", "added"], "AUDIT added"],
  ])("log(...%j) gives %s", (args, line) => {
    const printed = watchConsole();
    addLevel("AUDIT", 35);
    log.log(...args);
    expect(lines()[0]).toBe(line);
    expect(printed).toEqual([]);
  });
});

describe("as pino", () => {
  test("fields may come first, and the message after them is formatted", () => {
    log.child({ id: 7 }).fatal({ port: 80 }, "no %s", "eth0");
    expect(collector.records).toMatchObject([
      { levelName: "CRITICAL", message: "no eth0", extra: { id: 7, port: 80 }, args: [] },
    ]);
  });

  test.each([
    [[{ a: 1 }, "100%% and %s"], { message: "100%% and %s", extra: { a: 1 } }],
    [[{ a: 1 }, "got %o", { b: 2 }], { message: 'got {"b":2}', extra: { a: 1 } }],
    [[{ a: 1 }, "got", { b: 2 }], { message: "got", extra: { a: 1 }, args: [{ b: 2 }] }],
    [[{ a: 1 }, "password:", "open sesame"], { message: "password: [redacted]", extra: { a: 1 } }],
    [[{ a: 1 }, "password: %s", "open sesame"], { message: "password: [redacted]" }],
    [[secret("abcdef"), "for %s", "bob"], { message: "[redacted:secret] for bob" }],
    [[new Error("boom"), "in %s", "pay"], { message: "in pay", error: { message: "boom" } }],
    [[{ err: new Error("boom") }], { message: "boom", error: { message: "boom" } }],
    [[{ err: new Error("boom") }, "no"], { extra: { err: {} }, error: { message: "boom" } }],
  ])("with an object first: %j", (args, expected) => {
    expect(recordOf(...args)).toMatchObject(expected);
  });

  test("serializers apply to bound and logged fields, are inherited, and come before redaction", () => {
    const user = { name: "bob", password: "abcdef", history: [1, 2] };
    log
      .child({ user }, { serializers: { user: ({ name, password }) => ({ name, password }) } })
      .child({}, { serializers: { gone: () => undefined, broken: expect.unreachable } })
      .getChild("db")
      .info({ gone: "private", broken: "private", constructor: 1 }, "hello");
    log.info({ user }, "plain");
    expect(collector.records.map(({ extra }) => extra)).toEqual([
      {
        user: { name: "bob", password: "[redacted]" },
        gone: undefined,
        broken: "[unreadable]",
        constructor: 1,
      },
      { user: { ...user, password: "[redacted]" } },
    ]);
  });

  test("a serialized error is still the record's error", () => {
    log.child({}, { serializers: pino.stdSerializers }).error({ err: new TypeError("boom") }, "no");
    const [{ error }] = collector.records;
    expect(error).toBeInstanceOf(Error);
    expect(error).toMatchObject({ name: "TypeError", stack: expect.stringContaining("boom") });
  });

  test("a hidden call runs no serializer", () => {
    let calls = 0;
    log.setLevel("error");
    log.child({ user: 1 }, { serializers: { user: () => calls++ } }).info({ user: 2 }, "hidden");
    expect(calls).toBe(0);
  });

  test("a child's level quietens that child alone", () => {
    const quiet = log.child({}, { level: "warn" });
    quiet.bind({ id: 1 }).info("hidden");
    quiet.warn("shown");
    quiet.child({}, { level: "debug" }).debug("lowered again");
    log.child({}, { level: "silent" }).fatal("hidden");
    log.child({}, { level: "" }).info("inherited");
    log.silent("hidden");
    expect(collector.messages).toEqual(["shown", "lowered again", "inherited"]);
    expect(() => log.child({}, { level: "lowd" })).toThrow('Unknown level "lowd"');
  });

  test("pino's redact option is not ignored in silence", () => {
    const printed = watchConsole();
    log.child({}, { redact: ["email"] });
    log.child({}, { redact: ["email"] });
    expect(printed).toEqual([["error", expect.stringContaining("configureRedaction")]]);
  });

  test("level can be assigned by name, and reads as a number", () => {
    log.level = "warn";
    expect(log.level).toBe(30);
    log.level = "silent";
    log.fatal("hidden");
    expect(collector.records).toEqual([]);
  });
});

test("as OpenTelemetry's diagnostic logger", () => {
  diag.setLogger(log, DiagLogLevel.ALL);
  onTestFinished(() => diag.disable());
  diag.verbose("fine print");
  diag.createComponentLogger({ namespace: "exporter" }).warn("dropped", 2);
  expect(lines().slice(-2)).toEqual(["TRACE fine print", "WARNING exporter dropped 2"]);
});
