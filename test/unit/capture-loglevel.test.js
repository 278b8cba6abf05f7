import { createRequire } from "node:module";
import { beforeEach, describe, expect, test } from "vitest";
import { captureLoglevel, getLogger, setLevels } from "../../page-lib/index.js";
import { collect, watchConsole } from "./support.js";

const collectLocated = () => Object.assign(collect(), { needsLocation: true });

const require = createRequire(import.meta.url);
let loglevel;

beforeEach(() => {
  delete require.cache[require.resolve("loglevel")];
  loglevel = require("loglevel");
});

test("the loglevel package follows the tree's levels, and its own setLevel counts as code's", () => {
  const printed = watchConsole();
  const collector = collect();
  const early = loglevel.getLogger("early");
  const undo = captureLoglevel(loglevel);
  early.debug("hidden");
  setLevels("loglevel.early=debug");
  early.debug("shown");
  const late = loglevel.getLogger("late");
  late.setLevel("info");
  late.info("by its own level");
  loglevel.warn("root");
  undo();
  late.info("to the console again");
  expect(collector.records.map(({ name, message }) => `${name}: ${message}`)).toEqual([
    "loglevel.early: shown",
    "loglevel.late: by its own level",
    "loglevel: root",
  ]);
  expect(printed).toEqual([["info", "to the console again"]]);
});

test("calls follow the console's grammar, and a function is a value", () => {
  const collector = collect();
  captureLoglevel(loglevel);
  loglevel.warn("%cGET /my%20documents", "color: red", 200);
  loglevel.warn("password: %s", "open sesame");
  loglevel.warn(function dump() {
    expect.unreachable();
  });
  expect(collector.records).toMatchObject([
    { message: "GET /my%20documents 200" },
    { message: "password: [redacted]" },
    { args: ["[Function dump]"] },
  ]);
});

test.each(["root", "named"])("every way to change the %s logger's level is followed", (which) => {
  const collector = collect();
  captureLoglevel(loglevel);
  const log = which === "root" ? loglevel : loglevel.getLogger("named");
  log.setDefaultLevel("info");
  log.info("default");
  log.disableAll();
  log.error("silenced");
  log.resetLevel();
  log.error("reset");
  log.debug("hidden");
  log.enableAll();
  log.trace("all");
  expect(collector.messages).toEqual(["default", "reset", "all"]);
});

test("after resetLevel a logger inherits from the tree again", () => {
  captureLoglevel(loglevel);
  loglevel.getLogger("a").setLevel("warn");
  expect(getLogger("loglevel.a").level).toBe(30);
  loglevel.getLogger("a").resetLevel();
  expect(getLogger("loglevel.a").level).toBe(0);
});

describe.each(["before", "after"])("a plugin applied %s the capture", (when) => {
  function captureWith(wrap) {
    if (when === "after") captureLoglevel(loglevel);
    const factory = loglevel.methodFactory;
    loglevel.methodFactory = (...args) => wrap(() => factory(...args), ...args);
    loglevel.rebuild();
    if (when === "before") captureLoglevel(loglevel);
  }

  test("shapes the record, which is located at the caller and printed by handlers alone", () => {
    const printed = watchConsole();
    const { warn } = console;
    const collector = collectLocated();
    captureWith((original, method, _level, name = "root") => {
      const raw = original();
      return (first, ...rest) => first !== "dropped" && raw(`${name}/${method} ${first}`, ...rest);
    });
    (function caller() {
      loglevel.warn("got %d", 1);
      loglevel.warn("dropped");
      loglevel.getLogger("a").info("hidden");
      setLevels("loglevel.a=debug");
      loglevel.getLogger("a").log("shown");
    })();
    expect(collector.records).toMatchObject([
      { message: "root/warn got 1", levelName: "WARNING", location: { function: "caller" } },
      { message: "a/debug shown", levelName: "DEBUG" },
    ]);
    expect(printed).toEqual([]);
    expect(console.warn).toBe(warn);
  });

  test("with an output of its own gets just what it got before, whatever the tree's level", () => {
    const sent = [];
    const collector = collect();
    captureWith(() => (message) => sent.push(message));
    setLevels("loglevel=debug");
    loglevel.debug("tree only");
    loglevel.warn("both");
    setLevels("loglevel=critical");
    loglevel.warn("plugin only");
    expect(sent).toEqual(["both", "plugin only"]);
    expect(collector.messages).toEqual(["tree only", "both"]);
  });
});

test("copies of the package's members, as imports by name or with * are, log to the tree", () => {
  const printed = watchConsole();
  const collector = collect();
  const early = { ...loglevel };
  const passed = { ...loglevel };
  captureLoglevel(passed);
  const late = { ...loglevel };
  early.setLevel("info");
  early.getLogger("a").info("early");
  passed.info("passed");
  late.info("late");
  const undo = captureLoglevel(loglevel);
  late.info("captured again");
  undo();
  late.info("undone");
  expect(collector.messages).toEqual(["early", "passed", "late", "captured again"]);
  expect(printed).toEqual([["info", "undone"]]);
});
