import { written } from "./config-support.js";
import { describe, expect, test, vi } from "vitest";
import { FileHandler } from "../../page-lib/files/index.js";
import { namedTemplateOf } from "../../page-lib/formatters/message-template.js";
import * as logtree from "../../page-lib/index.js";
import { toOtlpRecord } from "../../page-lib/remote/otlp-payload.js";
import { collect, Collector, recordOf, watchConsole } from "./support.js";

const { basicConfig, getLogger, override, setLevels } = logtree;
const levelsOf = (...names) => names.map((name) => getLogger(name).level);

describe("setLevels", () => {
  test.each([
    "info; shop=debug; db=error",
    "info shop = debug  db=error",
    "*=info\r\nshop.*=debug\ndb=error;",
  ])("understands %j", (spec) => {
    setLevels(spec);
    expect(levelsOf("", "shop", "db")).toEqual([20, 10, 40]);
    expect(getLogger().children).toHaveLength(2);
  });

  test("keeps a name with a space, and refuses what would make a junk logger", () => {
    setLevels("my shop=debug");
    expect(levelsOf("my shop")).toEqual([10]);
    expect(() => setLevels("a=debug|b=info")).toThrow("Put a comma");
    expect(() => setLevels("*.db=info")).toThrow("whole subtree");
    expect(getLogger().children).toHaveLength(1);
  });
});

describe("basicConfig", () => {
  test("keeps the level, prints once beside a console handler, and has Python's default format", () => {
    const printed = watchConsole();
    basicConfig({ level: 10 });
    basicConfig({ datefmt: "%H" });
    getLogger("a").debug("one");
    logtree.reset();
    getLogger().addHandler(new logtree.ConsoleHandler());
    basicConfig({ format: "> %(message)s" });
    getLogger("a").error("two");
    expect(printed).toEqual([
      ["log", "DEBUG:a:one"],
      ["error", "> two"],
    ]);
  });

  test("takes stream and force, and says where files are", () => {
    const [lines, earlier] = [[], collect()];
    basicConfig({ stream: { write: (text) => lines.push(text) }, force: true });
    getLogger("a").error("m", { id: 1 });
    expect([lines, earlier.messages, earlier.events]).toEqual([
      ['ERROR:a:m {"id":1}\n'],
      [],
      ["flush", "close"],
    ]);
    expect(() => basicConfig({ filename: "a.log" })).toThrow("logtree/files");
  });
});

test("a level prints the name that was asked for, and getLevelName goes both ways", () => {
  logtree.addLevel("VERBOSE", 5);
  expect([5, 7, "trace", "nope"].map(logtree.getLevelName)).toEqual([
    "VERBOSE",
    "Level 7",
    5,
    "Level nope",
  ]);
  expect(() => logtree.addLevel("TRACE", 9)).toThrow(
    "already 5. Use that value, or give 9 another name",
  );
});

test("an object with a filter method is a filter, on loggers, handlers and overrides", () => {
  const picky = {
    word: "no",
    filter({ message }) {
      return message !== this.word;
    },
  };
  const [log, collector] = [getLogger("a"), collect()];
  for (const owner of [log, collector]) {
    owner.addFilter(picky);
    log.error("no");
    owner.removeFilter(picky);
  }
  logtree.withOverride(log, { filter: picky }, () => log.error("no"));
  expect(collector.messages).toEqual([]);
  log.error("no");
  expect(collector.messages).toEqual(["no"]);
  expect(() => log.addFilter([picky])).toThrow("A filter must be");
});

test("an empty include passes nothing", () => {
  expect(logtree.tagFilter({ include: [] })(recordOf("m", { tags: "a" }))).toBe(false);
});

test("exception, hasHandlers, setFormatter and format", () => {
  const log = getLogger("a.b");
  expect(log.hasHandlers()).toBe(false);
  const collector = collect("a");
  log.exception("failed", new Error("no"));
  const [record] = collector.records;
  expect([log.hasHandlers(), collector.format(record)]).toEqual([
    true,
    expect.stringMatching(/^failed\n {2}Error: no/),
  ]);
  collector.setFormatter(new logtree.Formatter({ format: "%(levelno)#x" }));
  expect(collector.format(record)).toMatch(/^0x28\n/);
  log.propagate = false;
  expect(log.hasHandlers()).toBe(false);
});

describe("override", () => {
  test("changes one handler's level or mutes it, in any order, behind a MemoryHandler too", () => {
    const [one, other, target] = [collect("", { level: "error" }), collect(), new Collector()];
    getLogger().addHandler(new logtree.MemoryHandler({ target, flushLevel: "warning" }));
    const log = getLogger("a");
    const lower = override(one, { level: "warning" });
    log.warning("1");
    const mutes = [one, target].map((handler) => override(handler, { disabled: true }));
    expect(logtree.explain("a", "critical").handlers).not.toContain(one);
    lower.end();
    log.critical("2");
    mutes.forEach(({ end }) => end());
    log.warning("3");
    expect([one, other, target].map(({ messages }) => messages.join())).toEqual([
      "1",
      "1,2,3",
      "1,3",
    ]);
    expect(() => override(one, { propagate: false })).toThrow('no option "propagate"');
  });

  test.each([{ userId: 7 }, ({ userId }) => userId === 7])(
    "where passes one user's calls at any level",
    (where) => {
      const [log, collector, lazy] = [getLogger("a"), collect(), vi.fn()];
      log.setLevel("error");
      override("", { level: "trace", force: true, where });
      log.trace("own", { userId: 7 });
      log.bind({ userId: 7 }).debug("bound");
      logtree.scope(
        "request",
        { fields: { userId: 7 } },
        () => (log.info("scoped"), log.info("other", { userId: 8 })),
      );
      log.debug(lazy);
      expect(collector.messages).toEqual(["own", "bound", "scoped"]);
      expect([log, log.bind({ userId: 7 })].map((each) => each.isEnabledFor("debug"))).toEqual([
        false,
        true,
      ]);
      expect(lazy).not.toHaveBeenCalled();
    },
  );
});

describe("withTemplates", () => {
  const log = () => logtree.withTemplates(getLogger("a"));

  test("fills named holes in a view and those made from it, and nowhere else", () => {
    const collector = collect();
    log().error("Hello, {name}: {{ 100% {total:.2f} {gone} }}", { name: "Zoë", total: 4.5 });
    log().bind({ id: 7 }).getChild("b").error("order {id}");
    log().error("plain %s", "text");
    getLogger("a").error("Hello, {name}", { name: "Zoë" });
    expect(collector.messages).toEqual([
      "Hello, Zoë: { 100% 4.50 {gone} }",
      "order 7",
      "plain text",
      "Hello, {name}",
    ]);
  });

  test("keeps the template for CLEF and OTLP, and no secret in it", () => {
    const collector = collect();
    logtree.rewind();
    log().debug("Hello, {name}", { name: "Zoë" });
    log().error("{password} and api_key={given}", {
      password: "open sesame",
      given: "k3y-0f-7h3-d00r",
    });
    const [hello, secret] = collector.records;
    const clef = (record) => new logtree.ClefFormatter().format(record);
    const otlp = (record) =>
      JSON.stringify(toOtlpRecord(record, undefined, undefined, namedTemplateOf(record)));
    expect(JSON.parse(clef(hello))).toMatchObject({
      "@m": "Hello, Zoë",
      "@mt": "Hello, {name}",
      name: "Zoë",
    });
    expect(otlp(hello)).toContain(
      '"message_template.text","value":{"stringValue":"Hello, {name}"}',
    );
    expect(clef(secret) + otlp(secret)).not.toMatch(/sesame|d00r/);
  });
});

test("withLevels adds methods to a view, and to no other logger", () => {
  const collector = collect();
  const log = logtree.withLevels(getLogger("a"), { success: 35, chatter: 7 });
  log.bind({ id: 1 }).getChild("b").success("paid");
  log.chatter("hidden");
  expect(collector.records).toMatchObject([
    { name: "a.b", levelName: "SUCCESS", extra: { id: 1 } },
  ]);
  expect(getLogger("a").success).toBeUndefined();
  expect(() => logtree.withLevels(log, { audit: 36, bind: 37 })).toThrow('already has "bind"');
  expect(logtree.getLevelName(36)).toBe("Level 36");
});

test("each task gets a file named after its id and the month", () => {
  vi.useFakeTimers({ now: new Date(2026, 2, 9) });
  const printed = watchConsole();
  logtree.setFallbackHandler(null);
  const work = logtree.scoped("task", {
    fields: (task) => ({ id: task.id }),
    handler: (task) => new FileHandler({ filename: `{date:%Y/%m}/${task.id}-{id}.log` }),
  })((task) => (getLogger().error("working"), task?.id));
  expect([work({ id: 1 }), work({ id: 2 }), work(null)]).toEqual([1, 2, undefined]);
  expect(written.map(({ name }) => name)).toEqual(["2026/03/1-1.log", "2026/03/2-2.log"]);
  expect(printed[0][1]).toContain('scope "task" could not be set up');
  expect(() => new FileHandler({ filename: "{date:../%Y}" })).toThrow("inside the log folder");
});

test("a handler factory with only optional parameters still gets none", () => {
  const make = vi.fn(() => new Collector());
  logtree.scoped("task", { handler: (options = {}) => make(options) })(() => {})("argument");
  expect(make).toHaveBeenCalledWith({});
});
