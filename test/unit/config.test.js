import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { configure } from "../../page-lib/config/index.js";
import { dumpTree, getLogger } from "../../page-lib/index.js";
import { Collector, watchConsole } from "./support.js";

const SAMPLE = readFileSync(new URL("../fixtures/logging-config.json", import.meta.url), "utf8");
const shout = (text) =>
  text.replace(
    /"(version|formatters?|handlers|loggers|root|class|level|logging\.\w+|console)"(?!: { "f)/g,
    (word) => word.toUpperCase(),
  );

function problemsOf(config) {
  try {
    configure(config);
  } catch (error) {
    return error.message
      .split("\n")
      .slice(1)
      .map((line) => line.trim());
  }
  return [];
}

test.each([
  ["as it is", SAMPLE],
  ["as an object", JSON.parse(SAMPLE)],
  ["with a byte-order mark and CRLF", `\ufeff${SAMPLE.replaceAll("\n", "\r\n")}`],
  [
    "in other letter case",
    shout(SAMPLE).replace('"DEBUG"', '"debug"').replace('["CONSOLE"]', '["Console"]'),
  ],
])("a Python configuration works %s, and twice over", (_, config) => {
  const printed = watchConsole();
  configure(config);
  configure(config);
  for (const name of ["shop", "shop.db", "other"])
    ["debug", "warning"].forEach((method) => getLogger(name)[method]("m"));
  expect(printed).toEqual([["warn", "WARNING Zoë shop m"]]);
});

test("all errors come together with their paths, and nothing is applied", () => {
  getLogger("shop");
  const before = dumpTree();
  expect(
    problemsOf({
      version: 2,
      formatters: { bad: { format: "%(" } },
      handlers: {
        mail: { class: "logging.handlers.SMTPHandler" },
        loop: { class: "MemoryHandler", target: "loop" },
        out: { class: "ConsoleHandler", colour: 1, formatter: "bad" },
      },
      loggers: { shop: { level: "loud", handlers: ["consol"], propagate: "maybe" } },
      root: { level: "debug", handlers: "out" },
    }),
  ).toEqual([
    "version: only version 1 exists",
    expect.stringMatching(/^formatters\.bad: Bad format/),
    expect.stringMatching(/^handlers\.mail\.class: no class "logging.handlers.SMTPHandler"/),
    'handlers.loop.target: handler "loop" leads back to itself',
    "handlers.out.colour: unknown key; expected colors",
    expect.stringMatching(/^loggers\.shop\.level: Unknown level "loud"/),
    "loggers.shop.propagate: must be true or false",
    'loggers.shop.handlers[0]: no handler "consol"',
    "root.handlers: must be a list",
  ]);
  expect(dumpTree()).toBe(before);
  expect(problemsOf(Buffer.from(SAMPLE, "latin1").toString())).toEqual([
    expect.stringContaining("as UTF-8"),
  ]);
  expect(problemsOf("{")).toEqual([expect.stringContaining("not valid JSON")]);
});

test("instances, classes and factories are accepted; the next call closes all but those it keeps", () => {
  const [kept, made] = [new Collector(), new Collector()];
  configure({
    filters: { short: ({ message }) => message.length < 5 },
    handlers: { kept, made: { "()": () => made, filters: ["short"] }, built: { class: Collector } },
    loggers: { a: { level: "debug", propagate: false, handlers: ["kept", "made", "built"] } },
  });
  const built = getLogger("a").handlers[2];
  getLogger("a").debug("a long one");
  configure({ root: { handlers: [kept] } });
  expect(
    [kept, made, built].map(({ messages, events }) => [messages.length, events.join()]),
  ).toEqual([
    [1, ""],
    [0, "flush,close"],
    [1, "flush,close"],
  ]);
  expect(getLogger("a")).toMatchObject({ level: 0, propagate: true, handlers: [] });
});

test("an incremental configuration changes levels and keeps handlers", () => {
  const out = new Collector();
  configure({ handlers: { out }, root: { handlers: ["out"] } });
  configure({
    incremental: true,
    handlers: { out: { level: "error" } },
    root: { level: "debug", handlers: [] },
  });
  expect(getLogger()).toMatchObject({ level: 10, handlers: [{ level: 40 }] });
  expect(problemsOf({ incremental: true, handlers: { gone: { level: "info" } } })).toEqual([
    'handlers.gone: no handler "gone"',
  ]);
});

test("existing loggers are disabled only on request, and not those named or below them", () => {
  const disabled = () => ["old", "shop.db"].map((name) => getLogger(name).disabled);
  configure({});
  expect(disabled()).toEqual([false, false]);
  configure({ disable_existing_loggers: true, loggers: { shop: {} } });
  expect(disabled()).toEqual([true, false]);
  configure({});
  expect(disabled()).toEqual([false, false]);
});

test("Python's file and HTTP handlers map to ours", () => {
  configure({
    handlers: {
      size: {
        class: "logging.handlers.RotatingFileHandler",
        filename: "a.log",
        maxBytes: 10,
        backupCount: 2,
        encoding: "utf-8",
      },
      time: {
        class: "logging.handlers.TimedRotatingFileHandler",
        filename: "b.log",
        when: "MIDNIGHT",
      },
      http: {
        class: "logging.handlers.HTTPHandler",
        host: "localhost:1",
        url: "/log",
        method: "POST",
      },
    },
    root: { handlers: ["size", "time", "http"] },
  });
  expect(getLogger().handlers.map(({ name }) => name)).toEqual([
    "size (FileHandler a.log)",
    "time (FileHandler b.log)",
    "http (HttpHandler)",
  ]);
});
