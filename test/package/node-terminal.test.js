// What the default console handler prints in Node.
import { stripVTControlCharacters } from "node:util";
import { expect, test } from "vitest";
import { runScript } from "./node-process.js";

const NOON = `Date.now = () => new Date(2026, 0, 2, 12, 4, 5, 6).getTime();`;
const withoutFrames = (text) => text.replace(/( +)at .*\n(?:\1at .*\n)*/g, "$1at ...\n");

test("a record has its time, level, logger and scope, and its values at full depth", async () => {
  const { stdout } = await runScript(`${NOON}
    class Money { cents = 5n; }
    log.setLevel("info");
    logtree.scope("checkout", () => log.info("paid %d%%", 100, [1, 2], {
      id: 7,
      "the user": { name: "Ann", password: "open sesame" },
      order: { lines: [{ item: { maker: { address: { city: "Oslo", street: "Karl Johans gate 1" } } } }] },
      kinds: [new Money(), new Map([["a", null]]), new Set([true]), new Date(0), {}],
      sizes: Array.from({ length: 30 }, (_, n) => n),
    }));`);
  expect(stdout).toMatchInlineSnapshot(`
    "12:04:05.006 INFO shop (checkout) paid 100% [ 1, 2 ]
        id: 7
        "the user": { name: "Ann", password: "[redacted]" }
        order: {
          lines: [
            {
              item: { maker: { address: { city: "Oslo", street: "Karl Johans gate 1" } } }
            }
          ]
        }
        kinds: [
          Money { cents: 5n },
          Map { "a" => null },
          Set [ true ],
          1970-01-01T00:00:00.000Z,
          {}
        ]
        sizes: [
          0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20,
          21, 22, 23, 24, 25, 26, 27, 28, 29
        ]
    "
  `);
});

test("an error has its own name, fields, stack, inner errors and causes", async () => {
  const { stderr } = await runScript(`${NOON}
    const cause = new AggregateError([new RangeError("too far")], "all failed", { cause: "offline" });
    const error = Object.assign(new TypeError("bad card", { cause }), { code: "E42" });
    log.error("charge failed", error, { earlier: { error: new SyntaxError("nested") } });`);
  expect(withoutFrames(stderr)).toMatchInlineSnapshot(`
    "12:04:05.006 ERROR shop charge failed
        earlier: {
          error: SyntaxError: nested
              at ...
        }
        TypeError: bad card
            code: "E42"
            at ...
        Caused by: AggregateError: all failed
            at ...
            [0] RangeError: too far
                at ...
        Caused by: "offline"
    "
  `);
});

test("a field of several lines keeps them", async () => {
  const { stderr } = await runScript(`log.warning("slow", { sql: "select *\\nfrom carts" });`);
  expect(stderr).toContain('\n    sql: "select *\\n" +\n      "from carts"\n');
});

const TERMINAL = "process.stderr.isTTY = true;";

test.each([
  ["a terminal", true, TERMINAL, {}],
  ["a pipe", false, "", {}],
  ["a pipe, while only the other stream is a terminal", false, "process.stdout.isTTY = true;", {}],
  ["NO_COLOR", false, TERMINAL, { NO_COLOR: "1" }],
  ["an empty NO_COLOR", true, TERMINAL, { NO_COLOR: "" }],
  ["a dumb terminal", false, TERMINAL, { TERM: "dumb" }],
  ["FORCE_COLOR=1 on a pipe", true, "", { FORCE_COLOR: "1" }],
  ["FORCE_COLOR=0", false, TERMINAL, { FORCE_COLOR: "0" }],
  [
    "colors: false",
    false,
    "getLogger().addHandler(new logtree.ConsoleHandler({ colors: false }));",
    { FORCE_COLOR: "1" },
  ],
])("with %s, colour is %s", async (_, isColored, setUp, env) => {
  const { stderr } = await runScript(`${NOON} ${setUp} log.warning("low", { left: 2 });`, env);
  expect(stripVTControlCharacters(stderr)).toBe("12:04:05.006 WARNING shop low\n    left: 2\n");
  expect(stderr.includes("\x1b[33mWARNING\x1b[0m")).toBe(isColored);
  expect(stderr.includes("\x1b")).toBe(isColored);
});

test("no logged text reaches the terminal as a code, or starts a line", async () => {
  const { stderr } = await runScript(`
    const bad = "\\x1b[2J\\x9b2J\\x07\\r\\u202e\\u2028%s%c\\nERROR forged";
    const error = Object.assign(new Error(bad, { cause: bad }), { name: bad, [bad]: bad });
    error.stack = "Error: x\\n    at " + bad;
    const Named = Object.defineProperty(class { a = 1; }, "name", { value: bad });
    const values = [bad, Symbol(bad), new Named(), new Map([[bad, new Set([bad])]]), [error], Named];
    logtree.addLevel("LOUD", 45);
    logtree.scope(bad, () => getLogger(bad).log(45, "%s", bad, ...values, { [bad]: values }, error));`);
  // eslint-disable-next-line no-control-regex -- control characters are the subject
  expect(stderr).not.toMatch(/[\0-\x09\x0b-\x1f\x7f-\x9f\u202e\u2028]/);
  expect(stderr.match(/^\S.*/gm)).toEqual([expect.stringContaining(" LOUD \\u001b[2J")]);
});

test("it prints one string through the console's methods, which captureConsole leaves alone", async () => {
  const { stdout } = await runScript(`${NOON}
    const calls = [];
    for (const method of ["log", "info", "warn", "error"]) console[method] = (...values) => calls.push([method, ...values]);
    logtree.captureConsole();
    log.setLevel("debug");
    for (const method of ["debug", "info", "warning", "critical"]) log[method]("100%");
    fs.writeSync(1, JSON.stringify(calls));`);
  expect(JSON.parse(stdout)).toEqual([
    ["log", "12:04:05.006 DEBUG shop 100%"],
    ["info", "12:04:05.006 INFO shop 100%"],
    ["warn", "12:04:05.006 WARNING shop 100%"],
    ["error", "12:04:05.006 CRITICAL shop 100%"],
  ]);
});

test("where there is a document, values stay inspectable", async () => {
  const { stdout } = await runScript(`globalThis.document = {};
    console.warn = (...values) => console.log(JSON.stringify(values.slice(-2)));
    log.warning("low", { left: 2 });`);
  expect(stdout).toBe('["low",{"left":2}]\n');
});
