import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { PanelRedaction } from "../../extension/panel/model/records/panel-redaction.js";
import { partsOf } from "../../extension/panel/model/records/parts.js";
import { splitEmbedded } from "../../extension/panel/model/records/embedded-values.js";
import { readRecord } from "../../extension/panel/model/records/entry.js";
import { Source } from "../../extension/panel/model/page/source.js";
import { COPY_FORMATS } from "../../extension/panel/model/transfer/copy.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { importFile } from "../../extension/panel/model/transfer/import.js";
import { policyForFiles } from "../../extension/panel/model/transfer/to-entry.js";
import { defaultFormatter } from "../../page-lib/formatters/default.js";
import {
  captureConsole,
  ClefFormatter,
  ConsoleHandler,
  configureRedaction,
  flush,
  Formatter,
  getLogger,
  JsonFormatter,
  redactionFilter,
  registerSecret,
  repeatFilter,
  rewind,
} from "../../page-lib/index.js";
import { terminalText } from "../../page-lib/node/console.js";
import { toText } from "../../shared/values.js";
import { collect, recordOf, watchConsole } from "./support.js";
import { entriesOf, wireOf } from "./wire.js";

const MOVE = ["from", { id: 1 }, "to", { id: 2 }];
const MOVE_TEXT = 'from {"id":1} to {"id":2}';
const boom = Object.assign(new Error("boom"), { stack: "Error: boom\n    at f (app.js:1:2)" });
const BOOM_LINES = "\n  Error: boom\n      at f (app.js:1:2)";

const asText = (record) => defaultFormatter("%(message)s").format(record);

/** A row's parts, with a bar between them. Fields that have no place start with a plus. */
const rowOf = (entry) =>
  partsOf(entry)
    .map(({ text, value, fields }) => text ?? (fields ? `+${toText(fields)}` : toText(value)))
    .join(" | ");
const asRow = (record) => rowOf(entriesOf([record])[0]);

describe("a call", () => {
  test.each([
    [MOVE, 'from | {"id":1} | to | {"id":2}', MOVE_TEXT],
    [[{ a: 1 }, { b: 2 }], '{"a":1} | {"b":2}', '{"a":1} {"b":2}'],
    [[{ a: 1 }, "became", { a: 2 }], '{"a":1} | became | {"a":2}', '{"a":1} became {"a":2}'],
    [["a", [1], 2, "b", new Set([3])], "a | [1] | 2 b | [3]", "a [1] 2 b [3]"],
    [["a", {}, "b"], "a | {} | b", "a {} b"],
    [["a", [1], [2], "  b"], "a | [1] | [2] |   b", "a [1] [2]   b"],
    [["a", MOVE[1], "b", MOVE[1], 1], 'a | {"id":1} | b | {"id":1} | 1', 'a {"id":1} b {"id":1} 1'],
    [["%o %O", [1], [2], { c: 3 }, 4], '[1] [2] | {"c":3} | 4', '[1] [2] {"c":3} 4'],
    [["a", { $: 1 }, "b"], 'a | {"$":1} | b', 'a {"$":1} b'],
    [["a", boom, "b"], "a | Error: boom | b", `a Error: boom b${BOOM_LINES}`],
    [[boom, "a", 1], "Error: boom | a 1", `Error: boom a 1${BOOM_LINES}`],
    [["a", [1], "b", boom], "a | [1] | b | Error: boom", `a [1] b${BOOM_LINES}`],
    [["a", { b: 1 }, boom], 'a | {"b":1} | Error: boom', `a {"b":1}${BOOM_LINES}`],
    [["a", boom, { b: 1 }], 'a | Error: boom | {"b":1}', `a {"b":1}${BOOM_LINES}`],
    [[boom, { b: 1 }], 'boom | Error: boom | {"b":1}', `boom {"b":1}${BOOM_LINES}`],
  ])("%j keeps its order in a row and in text", (args, row, text) => {
    const record = recordOf(...args);
    expect([asRow(record), asText(record)]).toEqual([row, text]);
    expect(COPY_FORMATS.Text(entriesOf([record])).replace(/^.*? app: /, "")).toBe(text);
  });

  test("of any words and objects reads as it was written", () => {
    const word = fc.constantFrom("to", "t", "to to", "é");
    const value = fc.oneof(word, fc.nat(9), fc.array(fc.nat(9)), fc.record({ n: fc.nat(9) }));
    fc.assert(
      fc.property(word, fc.array(value), (message, values) => {
        expect(asText(recordOf(message, ...values))).toBe(
          [message, ...values.map(toText)].join(" "),
        );
      }),
    );
  });

  test("that is captured keeps its order, whatever comes first", () => {
    const { records } = collect();
    captureConsole({ passthrough: false });
    console.warn(...MOVE);
    console.warn({ id: 1 }, "came first");
    console.warn("%cfrom%c %o", "color: red", "", { id: 1 }, "to", { id: 2 }, "now");
    expect(records.map(asText)).toEqual([MOVE_TEXT, '{"id":1} came first', `${MOVE_TEXT} now`]);
  });

  test("keeps the released message, extra, args and JSON", () => {
    const record = recordOf(...MOVE);
    const content = { message: "from to", extra: { id: 1 }, args: [{ id: 2 }] };
    const heading = { name: "app", level: 40, levelName: "ERROR", time: record.time };
    expect(record).toStrictEqual({ ...heading, ...content });
    const { v, time, level, levelno, name, ...body } = JSON.parse(
      new JsonFormatter().format(record),
    );
    expect(body).toEqual(content);
    expect(JSON.parse(new ClefFormatter().format(record))["@m"]).toBe('from to {"id":2}');
  });

  test.each([[["a"]], [["a", { b: 1 }]], [["a", boom]], [["a %s", 1, 2, [3]]], [[{ b: 1 }, "a"]]])(
    "as common as %j sends no order",
    (args) => expect(wireOf(recordOf(...args))).not.toHaveProperty("layout"),
  );

  test("is followed by bound fields, even if it overrides one", () => {
    const { records } = collect();
    getLogger()
      .bind({ id: 0, user: "ann" })
      .error(...MOVE);
    expect(asRow(records[0])).toBe('from | {"id":1} | to | {"id":2} | +{"user":"ann"}');
    expect(asText(records[0])).toBe(`${MOVE_TEXT} {"user":"ann"}`);
  });

  test("with hundreds of values loses none", () => {
    const values = Array.from({ length: 150 }, (_, n) => [n]);
    expect(asText(recordOf("a", ...values))).toBe(`a ${values.map(toText).join(" ")}`);
  });

  test("is in order in a format's message, which leaves out only fields at its end", () => {
    const format = (...args) => new Formatter().format(recordOf(...args));
    expect([format(...MOVE), format("a", [1], { b: 2 })]).toEqual([MOVE_TEXT, "a [1]"]);
  });

  test("is in order in the text of a handler that has no formatter", () => {
    expect(collect().format(recordOf(...MOVE))).toBe(MOVE_TEXT);
  });

  test("is in order in a browser's console, with its values inspectable", () => {
    vi.stubGlobal("document", {});
    const printed = watchConsole();
    getLogger().addHandler(new ConsoleHandler({ colors: false }));
    const log = getLogger().bind({ user: "ann" });
    log.error(...MOVE);
    log.error({ id: 1 }, "a", boom, "%c");
    log.error("a", boom);
    expect(printed.map((call) => call.slice(2))).toEqual([
      [...MOVE, { user: "ann" }],
      [{ id: 1 }, "a", expect.any(Error), "%c", { user: "ann" }],
      ["a", { user: "ann" }, expect.any(Error)],
    ]);
  });

  test("is in order in a terminal, also when a value takes several lines", () => {
    const print = (...args) =>
      terminalText(recordOf(...args), "log", false).replace(/^.*? app /, "");
    expect(print(...MOVE)).toBe("from { id: 1 } to { id: 2 }");
    expect(print("a", boom, "b")).toBe("a\n    Error: boom\n        at f (app.js:1:2)\n    b");
  });
});

describe("a changed record", () => {
  const change = (message) => (record) => ({ ...record, message: message(record.message) });

  test.each([
    ["a prefix", change((text) => `[from] ${text}`), `[from] ${MOVE_TEXT}`],
    ["a suffix", change((text) => `${text}!`), 'from {"id":1} to! {"id":2}'],
    ["both", change((text) => `<app> ${text} </app>`), '<app> from {"id":1} to </app> {"id":2}'],
    ["capitals", change((text) => text.toUpperCase()), 'FROM {"id":1} TO {"id":2}'],
    ["another message", change(() => "moved"), 'moved {"id":1} {"id":2}'],
    ["a field", (all) => ({ ...all, extra: { ...all.extra, n: 1 } }), `${MOVE_TEXT} {"n":1}`],
    ["no args", (record) => ({ ...record, args: [] }), 'from {"id":1} to'],
  ])("keeps its order when a filter gives it %s", (_, filter, text) => {
    const { records } = collect("", { filter });
    getLogger().error(...MOVE);
    expect(records.map(asText)).toEqual([text]);
  });

  test("does not name a key that a filter took out", () => {
    const { records } = collect("", { filter: (record) => ({ ...record, extra: {} }) });
    getLogger().error("a", { unwanted: 1 }, "b");
    expect(JSON.stringify(wireOf(records[0]))).not.toContain("unwanted");
  });

  test("keeps its order in the summary of its repeats", async () => {
    const { records } = collect("", { filter: repeatFilter() });
    for (let n = 0; n < 3; n++) getLogger().error(...MOVE);
    await flush();
    expect(asText(records[1])).toMatch(/^from {"id":1} to .*{"id":2} {"repeated":2}$/);
  });

  test("keeps its order when it is rewound", () => {
    const { records } = collect();
    rewind("");
    getLogger().debug(...MOVE);
    getLogger().error("failed");
    expect(records.map(asText)).toEqual([MOVE_TEXT, "failed"]);
  });

  test("keeps its order when it is rewound under newer rules", () => {
    const { records } = collect();
    rewind("");
    getLogger().debug("as swordfish", [1], "b");
    registerSecret("swordfish");
    getLogger().error("failed");
    expect(asText(records[0])).toBe("as [redacted:known] [1] b");
  });
});

describe("redaction", () => {
  const SECRET = "open sesame please";
  const CALLS = [
    [[`a ${SECRET}`, [1], "b", [2]], "a # [1] b [2]"],
    [["a", [1], `${SECRET} b`, [2], "c"], "a [1] # b [2] c"],
    [[`a ${SECRET}`, [1], `b ${SECRET} c`, [2], `d ${SECRET}`], "a # [1] b # c [2] d #"],
    [["a open", [1], "sesame", [2], "please b", [3]], "a # [1] [2] b [3]"],
    [["a open", [1], "sesame please"], "a # [1]"],
    [["a open", [1], `sesame please b`, [2], SECRET], "a # [1] b [2] #"],
    [["a", { [SECRET]: 1, n: 2 }, "b"], 'a {"n":2} b {"#":1}'],
  ];
  const marked = (text) => text.replace(/\[redacted:\w+]/g, "#");
  const lineOf = (entry) => marked(COPY_FORMATS.Text([entry]).replace(/^.*? app: /, ""));

  test.each(CALLS)("at the call %j leaves the order, and no secret in it", (args, text) => {
    registerSecret(SECRET);
    const record = recordOf(...args);
    expect(marked(asText(record))).toBe(text);
    expect(JSON.stringify(wireOf(record))).not.toMatch(/open|sesame|please/);
  });

  test.each(CALLS)("of %j by a handler's stricter rules does too", (args, text) => {
    const { records } = collect("", {
      filter: redactionFilter({ patterns: [new RegExp(SECRET)] }),
    });
    getLogger().error(...args);
    expect(marked(asText(records[0]))).toBe(text);
  });

  test.each(CALLS)("of %j in the panel does too", async (args, text) => {
    const redaction = new PanelRedaction();
    redaction.set([], [SECRET]);
    const entry = redaction.show(entriesOf([recordOf(...args)])[0]);
    expect(lineOf(entry)).toBe(text);
    expect(await (await exportEntries([entry], "jsonl")).text()).not.toMatch(/open|sesame|please/);
  });

  test.each(CALLS)("of %j when its export is opened does too", async (args, text) => {
    const file = await exportEntries(entriesOf([recordOf(...args)]), "jsonl");
    const { entries } = await importFile("f", file, { policy: policyForFiles([], [SECRET]) });
    expect(entries.map(lineOf)).toEqual([text]);
  });

  test("of secrets anywhere in a message leaves each value between its words", () => {
    const redaction = new PanelRedaction();
    redaction.set([], ["swordfish", "an open sesame 16"]);
    const text = fc.constantFrom("a", "b a", "a swordfish", "a an open sesame 16 b", "swordfish b");
    fc.assert(
      fc.property(fc.array(text, { minLength: 1, maxLength: 5 }), (texts) => {
        const args = texts.flatMap((each, n) => [each, [n]]);
        const expected = args
          .map(toText)
          .join(" ")
          .replace(/swordfish|an open sesame 16/g, "#");
        expect(lineOf(redaction.show(entriesOf([recordOf(...args)])[0]))).toBe(expected);
      }),
    );
  });

  test("of a value that is hidden elsewhere in the record leaves the order", () => {
    const record = recordOf("as swordfish", { password: "swordfish" }, "or swordfish", [1], "b");
    expect(marked(asText(record))).toBe('as # {"password":"[redacted]"} or # [1] b');
  });

  test("that cuts a long message loses no value", () => {
    configureRedaction({ limits: { string: 100 } });
    const record = recordOf("a", [1], "word ".repeat(90), [2], "b", [3]);
    expect(asText(record)).toMatch(/^a \[1] word [^]*characters] \[2] \[3]$/);
  });
});

describe("the panel", () => {
  const read = (json) => readRecord(json, new Source("s", "top"), 0);

  test("opens its export with the same order, also of a record that was redacted", async () => {
    const entries = entriesOf([
      recordOf(...MOVE),
      recordOf("a", { password: "abcdef" }, boom, "b"),
    ]);
    const opened = await importFile("f", await exportEntries(entries, "jsonl"));
    expect([...opened.report.formats]).toEqual(["Logtree export"]);
    expect(opened.entries.map(rowOf)).toEqual(entries.map(rowOf));
  });

  test("writes the order in the message of a CSV, and all fields in their column", async () => {
    const csv = await (await exportEntries(entriesOf([recordOf(...MOVE)]), "csv")).text();
    expect(csv).toContain('"from {""id"":1} to {""id"":2}","{""id"":1}"');
  });

  test("says where the record holds each value", () => {
    const [entry] = entriesOf([recordOf("a", [1], { b: 1 }, boom, [2])]);
    expect(partsOf(entry).map(({ path }) => path)).toEqual([
      undefined,
      "args.0",
      "",
      "error",
      "args.1",
    ]);
  });

  test("shows a record of an earlier library as its message, values and fields", () => {
    const { layout, ...released } = wireOf(recordOf(...MOVE));
    expect(rowOf(read(released))).toBe('from to | {"id":2} | +{"id":1}');
  });

  test("shows each value of a record, whatever a page sends as its order", () => {
    const place = fc.tuple(
      fc.integer({ min: -2, max: 9 }),
      fc.constantFrom("arg", "error", ["id"], ["toString"], 1),
    );
    fc.assert(
      fc.property(fc.oneof(fc.array(place), fc.jsonValue()), (order) => {
        const row = rowOf(read({ ...wireOf(recordOf(...MOVE)), layout: { order } }));
        expect(row).toContain('{"id":1}');
        expect(row).toContain('{"id":2}');
        expect(row.replace(/{.*?}|[ |+]/g, "")).toBe("fromto");
      }),
    );
  });

  test("finds the objects that placeholders put in a message", () => {
    const { message } = recordOf('[1] {"a %o and %O.', { b: '"}' }, [1, 2]);
    expect(splitEmbedded(message)).toEqual([
      '[1] {"a ',
      { written: '{"b":"\\"}"}', value: { b: '"}' } },
      " and ",
      { written: "[1,2]", value: [1, 2] },
      ".",
    ]);
  });
});
