// What Python's dictionaries say that ours of release 0.1.0 refused or misread.
import { problemsOf, written } from "./config-support.js";
import { expect, test } from "vitest";
import { configure } from "../../page-lib/config/index.js";
import { getLogger } from "../../page-lib/index.js";
import { Collector, watchConsole } from "./support.js";

function fileMadeBy(type, options) {
  const file = { class: `logging.handlers.${type}`, filename: "a.log", ...options };
  configure({ handlers: { file }, root: { handlers: ["file"] } });
  getLogger().error("m");
  return written.at(-1);
}

test("the app's class is refused with the line that registers it, even if ours has its name", () => {
  const out = new Collector();
  const config = {
    filters: {
      private: { "()": "myapp.privacy.Filter", word: "salary", sink: "ext://myapp.SINK" },
    },
    handlers: { out: { class: "myapp.Out", filters: ["private"], ".": { colour: "red" } } },
    root: { handlers: ["out"] },
  };
  expect(problemsOf(() => configure(config))).toEqual([
    expect.stringContaining('{ classes: { "myapp.privacy.Filter": YourClass } }'),
    expect.stringContaining('{ classes: { "myapp.Out": YourClass } }'),
  ]);
  class Privacy {
    constructor(options) {
      Object.assign(this, options);
    }

    filter({ message }) {
      return !message.includes(this.word) || (this.sink.push(message), false);
    }
  }
  const classes = { "myapp.privacy.Filter": Privacy, "myapp.Out": () => out };
  expect(problemsOf(() => configure(config, { classes }))).toEqual([
    expect.stringContaining('"myapp.SINK": yourValue'),
  ]);
  const sink = [];
  configure(config, { classes: { ...classes, "myapp.SINK": sink } });
  for (const message of ["salary", "hello"]) getLogger().error(message);
  expect([out.messages, out.colour, sink]).toEqual([["hello"], "red", ["salary"]]);
});

test("a rotating file deletes and wipes only what CPython's would", () => {
  expect(fileMadeBy("RotatingFileHandler", { maxBytes: 10 }).layout.maxBytes).toBe(Infinity);
  expect(
    fileMadeBy("RotatingFileHandler", { maxBytes: 10, backupCount: 1, mode: "w" }).overwrites,
  ).toBe(false);
  expect(fileMadeBy("RotatingFileHandler", { mode: "w" }).overwrites).toBe(true);
  const { layout } = fileMadeBy("TimedRotatingFileHandler", { when: "midnight", interval: 7 });
  expect([layout.endOfPeriod(+new Date(2026, 2, 25, 15)), layout.backupCount]).toEqual([
    +new Date(2026, 3, 1),
    Infinity,
  ]);
  const weekly = fileMadeBy("TimedRotatingFileHandler", {
    when: "W0",
    utc: "yes",
    atTime: "02:30",
    filename: "/var/log/a.log",
  });
  expect([weekly.name, weekly.layout.endOfPeriod(Date.UTC(2026, 0, 1))]).toEqual([
    "var/log/a.log",
    Date.UTC(2026, 0, 5, 2, 30),
  ]);
});

test("other top-level keys are for cfg://, but a misspelt one of ours is refused", () => {
  configure({ app: { levels: ["INFO"] }, notes: "x", root: { level: "cfg://app.levels[0]" } });
  expect(getLogger().level).toBe(20);
  expect(
    problemsOf(() => configure({ version: 1, logers: {}, root: { level: "cfg://gone" } })),
  ).toEqual([
    "root.level: cfg://gone leads to nothing",
    "logers: unknown key; did you mean loggers?",
  ]);
  expect(problemsOf(() => configure({ logging: { root: {} } }))).toEqual([
    expect.stringContaining("pass this key's value"),
  ]);
});

test("validate: false takes any format", () => {
  const printed = watchConsole();
  configure({
    formatters: { odd: { format: "100% plain", validate: false } },
    handlers: { out: { class: "logging.StreamHandler", formatter: "odd" } },
    root: { handlers: ["out"] },
  });
  getLogger().error("m");
  expect(printed).toEqual([["error", "100% plain"]]);
});

test.each([
  ["where it is defined", { inherit: true }, "calm"],
  ["where it is used", {}, { filter: "calm", inherit: true }],
])("a filter is inherited by saying so %s", (_, more, use) => {
  const out = new Collector();
  configure({
    filters: { calm: { "()": "contentFilter", exclude: "noise", ...more } },
    root: { handlers: [out], filters: [use] },
  });
  for (const message of ["noise", "news"]) getLogger("a.b").error(message);
  expect(out.messages).toEqual(["news"]);
});
