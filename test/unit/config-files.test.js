import { problemsOf, written } from "./config-support.js";
import { readFileSync } from "node:fs";
import fc from "fast-check";
import * as jsYaml from "js-yaml";
import { describe, expect, test } from "vitest";
import * as yaml from "yaml";
import { configure, fileConfig } from "../../page-lib/config/index.js";
import { dumpTree, getLogger, Handler, reset } from "../../page-lib/index.js";
import { Collector, watchConsole } from "./support.js";

const sample = (ending) =>
  readFileSync(new URL(`../fixtures/logging-config.${ending}`, import.meta.url), "utf8");
const INI = sample("ini");

describe("fileConfig", () => {
  test("reads a file that it shares with another program", () => {
    const printed = watchConsole();
    fileConfig(`stray line\n[alembic]\nno value here\n${INI}`);
    getLogger("shop").debug("m");
    getLogger("shop").info("n");
    expect(printed).toEqual([["info", "INFO Zoë shop n"]]);
    expect(written[0]).toMatchObject({
      name: "logs/app.log",
      layout: { maxBytes: 10_485_760, backupCount: 3 },
    });
  });

  test("gives every error with its section and line, and applies nothing", () => {
    const before = dumpTree();
    const broken = INI.replace("root, shop", "root, shop, gone")
      .replace("level = DEBUG", "level = LOUD")
      .replace("class = StreamHandler", "class = myapp.Toast")
      .replace("'logs/app.log'", "os.getenv('LOG')")
      .replace("%(name)s", "%(name")
      .replace("qualname = shop", "qualname = shop\nqualname = again");
    expect(problemsOf(() => fileConfig(broken))).toEqual([
      "[loggers] keys, line 5: there is no section [logger_gone]",
      expect.stringMatching(/^\[logger_shop\] level, line 18: Unknown level "LOUD"/),
      "[logger_shop], line 21: qualname is given twice",
      expect.stringMatching(
        /^\[handler_console\] class, line 25: .*{ classes: { "myapp.Toast": YourClass } }/,
      ),
      expect.stringMatching(/^\[handler_file\] args, line 33: os.getenv is not run/),
      expect.stringMatching(/^\[formatter_brief\] format, line 36: Bad format/),
    ]);
    expect(dumpTree()).toBe(before);
    expect(problemsOf(() => fileConfig(INI.replace("logs/", "%(dir)s/")))).toEqual([
      expect.stringContaining("line 32: %(dir)s has no value. Pass it in { defaults"),
    ]);
    expect(problemsOf(() => fileConfig("logging.ini"))).toEqual([
      expect.stringContaining("no [loggers] section"),
    ]);
  });

  test("gives the app's class its arguments, and a MemoryHandler its target", () => {
    const made = [];
    class Toast extends Collector {
      constructor(...args) {
        super();
        made.push(args);
      }
    }
    const text = INI.replace("class = StreamHandler", "class = myapp.Toast")
      .replace("(sys.stdout,)", "('top', 2 * 3)\nkwargs = {'sticky': True}")
      .replace("RotatingFileHandler", "MemoryHandler\ntarget = console")
      .replace(/\('logs.*/, "(10, WARNING)");
    fileConfig(text, { classes: { "myapp.Toast": Toast } });
    const [toast, memory] = getLogger("shop").handlers;
    expect([made, toast.level, memory.target]).toEqual([[["top", 6, { sticky: true }]], 20, toast]);
  });

  test("whatever the text, it is applied or refused whole", () => {
    const pieces = [
      ..."[]()'\"\\%=:,#;\n *{}",
      "%(args)s",
      "**",
      "1e999",
      "[DEFAULT]",
      "__proto__",
      "constructor",
      "\n  ",
    ];
    const edit = fc.tuple(
      fc.nat(INI.length),
      fc.nat(6),
      fc.oneof(fc.constantFrom(...pieces), fc.string({ unit: "binary", maxLength: 3 })),
    );
    fc.assert(
      fc.property(fc.array(edit, { minLength: 1, maxLength: 4 }), (edits) => {
        reset();
        const before = dumpTree();
        const text = edits.reduce(
          (whole, [at, gone, added]) => whole.slice(0, at) + added + whole.slice(at + gone),
          INI,
        );
        const problems = problemsOf(() => fileConfig(text));
        if (problems.length) expect(dumpTree()).toBe(before);
        expect(problems.join()).not.toMatch(/undefined|is not a function|Cannot read/);
      }),
      { numRuns: Number(process.env.RUNS ?? 1000) },
    );
  });

  test.each([
    ["(".repeat(50_000), "nested too deeply"],
    ["(9**9**9,)", "no usable number"],
    ["('%(args)s',)", "leads back to itself"],
    ["(f'{x}',)", "f-strings are not evaluated"],
    ["('C:\\Users\\a.log',)", "for a Windows path"],
  ])("hostile or mistaken arguments are refused: %#", (args, why) => {
    expect(problemsOf(() => fileConfig(INI.replace(/\('logs.*/, args)))).toEqual([
      expect.stringContaining(why),
    ]);
  });
});

test.each([
  ["yaml", yaml.parse],
  ["js-yaml", jsYaml.load],
])("YAML works through %s", (_, parse) => {
  configure(parse(sample("yaml")));
  expect(["", "shop.db", "shop.ui"].map(getLogger)).toMatchObject([
    { level: 30, handlers: [expect.any(Handler)] },
    { level: 40, propagate: false },
    { level: 0, propagate: false },
  ]);
});

describe.each([
  ["INI", INI, fileConfig],
  ["JSON", sample("json"), configure],
  ["YAML", sample("yaml"), (bytes, options) => configure(bytes, { parse: yaml.parse, ...options })],
])("the bytes of %s", (_, text, load) => {
  const utf32 = (given) => new Uint32Array([...given].map((char) => char.codePointAt(0))).buffer;
  const lineAfter = (bytes, options) => {
    const printed = watchConsole();
    load(bytes, options);
    getLogger("shop").warning("m");
    return printed.map(([, line]) => line);
  };

  test.each([
    ["UTF-8 with a mark", Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16 with no mark", Buffer.from(text, "utf16le").swap16()],
    ["UTF-32", utf32(`\ufeff${text}`)],
  ])("are read in %s", (_, bytes) => {
    expect(lineAfter(bytes)).toEqual(["WARNING Zoë shop m"]);
  });

  test("in a code page are never misread in silence", () => {
    expect(lineAfter(Buffer.from(text, "latin1"))).toEqual([
      expect.stringContaining("read as Windows-1252"),
      "WARNING Zoë shop m",
    ]);
    const cyrillic = Buffer.from(text.replace("Zoë", "\xc7\xee\xff"), "latin1");
    expect(problemsOf(() => load(cyrillic))).toEqual([
      expect.stringMatching(/line \d+.*{ encoding }/),
    ]);
    expect(lineAfter(cyrillic, { encoding: "cp1251" })).toEqual(["WARNING Зоя shop m"]);
  });
});

test("JSON may have comments, trailing commas, a $schema and numbers as text", () => {
  configure(`{ // The shop's "logging"
    "$schema": "https://example.com/schema.json", /* , } */
    "handlers": { "file": { "class": "logging.handlers.RotatingFileHandler", "filename": "./logs//a.log",
      "maxBytes": "1048576", "backupCount": "2", "mode": "a+", "encoding": "utf_8", "_comment": "x", }, },
    "root": { "handlers": ["file",], },
  }`);
  getLogger().error("m");
  expect(written).toMatchObject([
    { name: "logs/a.log", layout: { maxBytes: 1_048_576, backupCount: 2 } },
  ]);
  expect(problemsOf(() => configure('{\n"a": 1\n"b": 2}'))).toEqual([
    expect.stringContaining("at line 3"),
  ]);
  expect(problemsOf(() => configure(INI))).toEqual([expect.stringContaining("use fileConfig")]);
});
