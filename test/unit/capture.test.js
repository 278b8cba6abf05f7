import createDebug from "debug";
import loglevel from "loglevel";
import { describe, expect, test } from "vitest";
import {
  captureConsole,
  captureDebug,
  captureLoglevel,
  ConsoleHandler,
  getLogger,
  scope,
  setLevels,
} from "../../page-lib/index.js";
import { collect, watchConsole } from "./support.js";

function collectLocated() {
  const collector = collect();
  collector.needsLocation = true;
  return collector;
}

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
        location: { file: expect.stringContaining("capture.test.js") },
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
      location: { file: expect.stringContaining("capture.test.js") },
    },
  ]);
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
