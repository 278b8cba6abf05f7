// A mistake in a log call or in the build is reported and loses nothing. One in set-up throws at once.
import { describe, expect, test } from "vitest";
import { configure } from "../../page-lib/config/index.js";
import { FileHandler } from "../../page-lib/files/index.js";
import * as logtree from "../../page-lib/index.js";
import { HttpHandler, OtlpHandler } from "../../page-lib/remote/index.js";
import { collect, Collector, watchConsole } from "./support.js";

const { basicConfig, getLogger, JsonFormatter } = logtree;

describe("log() with a first word that is no level of ours", () => {
  test.each([
    ..."notice NOTICE emerg crit err severe finest Information verbose silly http panic".split(" "),
    ..."eror errror erorr warnig wran warm inof debg fatl critcal tarce audti".split(" "),
  ])("%s logs a WARNING, and is reported once", (word) => {
    const [collector, printed] = [collect(), watchConsole()];
    logtree.addLevel("AUDIT", 35);
    for (const id of [1, 2]) getLogger("a").log(word, "payment %d failed", id);
    expect(collector.records).toMatchObject([
      { levelName: "WARNING", message: "payment 1 failed" },
      { levelName: "WARNING", message: "payment 2 failed" },
    ]);
    expect(printed).toEqual([["error", expect.stringContaining(`Unknown level "${word}"`)]]);
  });

  test.each([
    ["connected", "wss://a.example"],
    ["error:", "no route"],
    ["notice board", "opened"],
    ["config", { retries: 2 }],
    ["errors", [1, 2]],
    ["track", { id: 1 }],
    ["notice"],
  ])("%s stays a message at INFO", (...args) => {
    const [collector, printed] = [collect(), watchConsole()];
    getLogger("a").setLevel("info");
    getLogger("a").log(...args);
    expect(collector.records).toMatchObject([
      { levelName: "INFO", message: expect.stringContaining(args[0]) },
    ]);
    expect(printed).toEqual([]);
  });
});

describe("getLogger(import.meta)", () => {
  test.each([{}, Object.create(null), { env: {} }, { url: undefined }, { url: "" }])(
    "emptied to %o gives a fallback name and one report",
    (meta) => {
      const printed = watchConsole();
      expect([getLogger(meta).name, getLogger(meta).name]).toEqual(["unnamed", "unnamed"]);
      expect(printed).toEqual([["error", expect.stringContaining("import.meta has no URL")]]);
    },
  );

  test.each([[null], [7], [["shop", "cart"]], [{ name: "shop" }], [new Map()]])(
    "is not what %o is, which throws",
    (given) => expect(() => getLogger(given)).toThrow("takes a name or import.meta"),
  );
});

describe("a formatter that is not one", () => {
  const url = "http://127.0.0.1/logs";
  const REMEDY = "new Formatter({ format:";
  const WRONG = ["%(message)s", (record) => record.message, JsonFormatter, { format: "%(name)s" }];

  test.each(
    Object.entries({
      ConsoleHandler: (options) => new logtree.ConsoleHandler(options),
      StreamHandler: (options) => new logtree.StreamHandler(() => {}, options),
      MemoryHandler: (options) => new logtree.MemoryHandler({ target: collect(), ...options }),
      NullHandler: (options) => new logtree.NullHandler(options),
      FileHandler: (options) => new FileHandler({ filename: "a.log", ...options }),
      HttpHandler: (options) => new HttpHandler({ url, ...options }),
      OtlpHandler: (options) => new OtlpHandler({ url, ...options }),
      "the app's own handler": (options) => new Collector(options),
    }),
  )("is refused by %s", (_, make) => {
    for (const formatter of WRONG) expect(() => make({ formatter })).toThrow(REMEDY);
  });

  test.each(WRONG)("%s cannot be assigned, and changes nothing", (wrong) => {
    const formatter = new JsonFormatter();
    const handler = new Proxy(new Collector({ formatter }), {});
    expect(() => (handler.formatter = wrong)).toThrow(REMEDY);
    expect(() => handler.setFormatter(wrong)).toThrow(REMEDY);
    expect(handler.formatter).toBe(formatter);
    expect(() => basicConfig({ level: "debug", formatter: wrong })).toThrow(REMEDY);
    expect(getLogger()).toMatchObject({ level: 30, handlers: [] });
  });

  test("is refused as a subclass's field, when the handler is added or configured", () => {
    class Own extends Collector {
      formatter = "%(message)s";
    }
    expect(() => getLogger().addHandler(new Own())).toThrow(REMEDY);
    for (const own of [{ class: Own }, new Own()]) {
      const config = { handlers: { own }, root: { level: "debug", handlers: ["own"] } };
      expect(() => configure(config)).toThrow(REMEDY);
      expect(getLogger().level).toBe(30);
    }
  });

  test.each([null, undefined, false])("is not %s, which stands for none", (formatter) => {
    expect(new Collector({ formatter }).formatter).toBeUndefined();
  });
});

describe("a view of a logger", () => {
  test("answers with the level that child() was given, as do views made from it", () => {
    getLogger("a").setLevel("debug");
    const quiet = getLogger("a").child({}, { level: "error" });
    for (const view of [quiet, quiet.bind({ id: 1 }), quiet.getChild("b"), quiet.skipFrames()]) {
      expect([view.isEnabledFor("info"), view.isEnabledFor("error")]).toEqual([false, true]);
      expect(view.getEffectiveLevel()).toBe(40);
      expect(logtree.explain(view, "info").emitted).toBe(false);
    }
    expect(quiet.child({}, { level: "silent" }).isEnabledFor("critical")).toBe(false);
    expect(getLogger("a").isEnabledFor("info")).toBe(true);
  });

  test("passes skipFrames on to getChild", () => {
    const collector = collect("", {
      formatter: new logtree.Formatter({ format: "%(funcName)s" }),
    });
    const child = getLogger("a").skipFrames(1).getChild("b");
    const helper = () => void child.error("m");
    (function caller() {
      helper();
    })();
    expect(collector.format(collector.records[0])).toBe("caller");
    expect(getLogger("a").children).toEqual([getLogger("a.b")]);
  });
});
