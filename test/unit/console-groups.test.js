import { describe, expect, test, vi } from "vitest";
import { tableOf } from "../../extension/panel/model/records/console-table.js";
import { COPY_FORMATS } from "../../extension/panel/model/transfer/copy.js";
import { exportEntries } from "../../extension/panel/model/transfer/export.js";
import { importFile } from "../../extension/panel/model/transfer/import.js";
import { captureConsole, getLogger, rewind, scope } from "../../page-lib/index.js";
import { collect } from "./support.js";
import { entriesOf, wireOf } from "./wire.js";

function capture(calls, level = "info") {
  const { records } = collect();
  getLogger().setLevel(level);
  const undo = captureConsole({ passthrough: false });
  calls();
  undo();
  return records;
}

const storeOf = (entries) => ({ at: (id) => entries.find((entry) => entry.id === id) });
const outline = (entries) =>
  entries.map(({ group, message }) => ">".repeat(group?.depth ?? 0) + message);
const withoutTimes = (text) => text.replace(/\S+Z /g, "").split("\n");
const copyOf = (entries) => withoutTimes(COPY_FORMATS.Text(entries));

function nested() {
  console.group("outer");
  console.log("a");
  console.groupCollapsed("inner");
  console.warn("b");
  getLogger("app").info("own");
  console.groupEnd();
  console.groupEnd();
  console.log("after");
}

describe("console groups", () => {
  test("nest, and take in what the app's loggers say meanwhile", () => {
    const entries = entriesOf(capture(nested));
    expect(outline(entries)).toEqual(["outer", ">a", ">inner", ">>b", ">>own", "after"]);
    const [outer, , inner, { group }] = entries;
    expect([group.parent, group]).toEqual([outer.opens, inner.opens]);
    expect([outer.opens.startsCollapsed, group.startsCollapsed]).toEqual([false, true]);
    expect(group.headerIn(storeOf(entries))).toBe(inner);
    expect(group.headerIn(storeOf(entries.slice(3)))).toBeUndefined();
  });

  test("need neither their headers nor any order of arrival", () => {
    const records = capture(nested);
    const [member, header] = entriesOf([records[3], records[2]]);
    expect(member.group.depth).toBe(2);
    expect(member.group.headerIn(storeOf([member, header]))).toBe(header);
  });

  test("whose headers a level hid still hold their records", () => {
    const entries = entriesOf(capture(nested, "warning"));
    expect(outline(entries)).toEqual([">>b"]);
    expect(copyOf(entries)).toEqual(["WARNING console: b"]);
  });

  test("come back with their rewound records, even after they have ended", () => {
    const records = capture(() => {
      rewind("");
      nested();
      console.error("failed");
    }, "warning");
    const entries = entriesOf(records);
    expect(outline(entries)).toEqual([">>b", "outer", ">a", ">inner", ">>own", "after", "failed"]);
    expect(entries[0].group.headerIn(storeOf(entries)).message).toBe("inner");
  });

  test("of two frames are apart, even with the same ids", () => {
    const records = capture(nested);
    expect(entriesOf(records)[0].opens).not.toBe(entriesOf(records)[0].opens);
  });

  test("end with console.clear and with the capture, and the console gets what only it can do", () => {
    const [clear, groupEnd] = ["clear", "groupEnd"].map((name) =>
      vi.spyOn(console, name).mockImplementation(() => {}),
    );
    const records = capture(() => {
      console.groupEnd();
      console.group();
      console.group("inner");
      console.groupEnd();
      console.log("a");
      console.clear();
      console.group("left open");
    });
    getLogger().info("later");
    expect(outline(entriesOf(records))).toEqual([
      "console.group",
      ">inner",
      ">a",
      "left open",
      "later",
    ]);
    expect([clear.mock.calls, groupEnd.mock.calls]).toEqual([[[]], [[]]]);
    expect(wireOf(records.at(-1))).not.toHaveProperty("layout");
  });

  test("that are very deep stop growing, and still end in step", () => {
    const records = capture(() => {
      for (let n = 0; n < 100; n++) console.group("g");
      console.log("deepest");
      for (let n = 0; n < 99; n++) console.groupEnd();
      console.log("first");
    });
    expect(outline(entriesOf(records)).slice(-2)).toEqual([`${">".repeat(20)}deepest`, ">first"]);
  });

  test("are indented in a copy, from the outermost header that was copied", () => {
    const entries = entriesOf(capture(nested));
    expect(copyOf(entries)).toEqual([
      "INFO console: outer",
      "  INFO console: a",
      "  INFO console: inner",
      "    WARNING console: b",
      "    INFO app: own",
      "INFO console: after",
    ]);
    expect(copyOf(entries.slice(2, 4))).toEqual(["INFO console: inner", "  WARNING console: b"]);
  });

  test("open again from JSON lines, and each record does from a text export", async () => {
    const entries = entriesOf(capture(nested));
    const fromJson = await importFile("f", await exportEntries(entries, "jsonl"));
    expect(copyOf(fromJson.entries)).toEqual(copyOf(entries));
    expect(fromJson.entries[3].group.startsCollapsed).toBe(true);
    const text = await exportEntries(entries, "txt");
    expect(await text.text()).toContain("WARNING console:     b\n");
    const fromText = (await importFile("f", text)).entries;
    const brief = ({ name, level, message }) => [name, level, message.trim()];
    expect(fromText.map(brief)).toEqual(entries.map(brief));
  });
});

describe("console.table", () => {
  const entryOf = (...args) => entriesOf(capture(() => console.table(...args)))[0];
  const gridOf = (entry) => {
    const { columns, rows } = tableOf(entry);
    return [
      columns,
      ...rows.map(({ key, cells }) => [key, ...columns.map((name) => cells.get(name))]),
    ];
  };

  test.each([
    [
      "rows",
      [[{ a: 1 }, { a: 2, b: 3 }]],
      [
        ["a", "b"],
        ["0", 1, undefined],
        ["1", 2, 3],
      ],
    ],
    ["named rows", [{ ann: { a: 1 } }], [["a"], ["ann", 1]]],
    [
      "plain values",
      [[7, { a: 1 }]],
      [
        ["a", "Value"],
        ["0", undefined, 7],
        ["1", 1, undefined],
      ],
    ],
    [
      "lists",
      [[[5, 6]]],
      [
        ["0", "1"],
        ["0", 5, 6],
      ],
    ],
    ["a Map", [new Map([["k", 1]])], [["Value"], ["k", 1]]],
    [
      "chosen columns",
      [
        [
          { a: 1, c: 0 },
          { a: 2, b: 3 },
        ],
        ["b", "a"],
      ],
      [
        ["b", "a"],
        ["0", undefined, 1],
        ["1", 3, 2],
      ],
    ],
    ["a secret", [[{ password: "abcdef" }]], [["password"], ["0", "[redacted]"]]],
  ])("has %s", (_, args, grid) => expect(gridOf(entryOf(...args))).toEqual(grid));

  test.each([["text"], [[]], [{}], [null]])("of %j is an ordinary record", (data) => {
    expect(tableOf(entryOf(data))).toBeUndefined();
  });

  test("keeps the released message, extra and args", () => {
    const records = capture(() => [console.table({ a: 1 }), console.table([1])]);
    expect(records).toMatchObject([
      { message: "", extra: { a: 1 }, args: [] },
      { message: "", extra: {}, args: [[1]] },
    ]);
  });

  test("is copied as a table, in its group, with a scope's fields beside it", async () => {
    const records = capture(() => {
      console.group("stock");
      scope("count", { fields: { shop: 1 } }, () =>
        console.table({ fern: { left: 12, note: "a\nb" }, ivy: { left: [3] } }),
      );
    });
    const entries = entriesOf(records);
    expect(copyOf(entries)).toEqual([
      "INFO console: stock",
      '  INFO console: {"shop":1}',
      "    | (index) | left | note |",
      "    | ------- | ---- | ---- |",
      "    | fern    | 12   | a\\nb |",
      "    | ivy     | [3]  |      |",
    ]);
    const opened = await importFile("f", await exportEntries(entries, "jsonl"));
    expect(copyOf(opened.entries)).toEqual(copyOf(entries));
    const fromText = await importFile("f", await exportEntries(entries, "txt"));
    expect(fromText.entries.map(({ name }) => name)).toEqual(["console", "console"]);
  });

  test("with more columns than a table shows is copied as JSON", () => {
    const rows = Array.from({ length: 3 }, (_, row) =>
      Object.fromEntries(Array.from({ length: 50 }, (_, n) => [`c${row}x${n}`, n])),
    );
    expect(COPY_FORMATS.Text([entryOf(rows)])).toContain(JSON.stringify(rows));
  });
});
