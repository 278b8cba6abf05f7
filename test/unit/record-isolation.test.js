// What belongs to one record is never applied to another.
import createDebug from "debug";
import loglevel from "loglevel";
import { expect, test, vi } from "vitest";
import { watchTree } from "../../page-lib/bridge/describe.js";
import {
  captureConsole,
  captureDebug,
  ConsoleHandler,
  flush,
  getLogger,
  MemoryHandler,
  NullHandler,
  rateLimitFilter,
  redactionFilter,
  repeatFilter,
  scope,
  StreamHandler,
} from "../../page-lib/index.js";
import { collect, Collector, watchConsole } from "./support.js";

const log = getLogger("shop");

test("a captured error releases held records to the console, and is not printed twice itself", () => {
  const printed = watchConsole();
  const target = new ConsoleHandler({ filter: redactionFilter() });
  getLogger().addHandler(new MemoryHandler({ target }));
  captureConsole();
  console.warn("shown already");
  log.warning("held");
  console.error("boom");
  expect(printed.map((call) => call.at(-1))).toEqual(["shown already", "held", "boom"]);
});

test.each([
  ["repeatFilter", repeatFilter, ["a", "a (repeated 2 times)", "b"]],
  ["rateLimitFilter", () => rateLimitFilter({ limit: 3, intervalMs: 3_600_000 }), ["a", "a", "a"]],
])("one %s on two handlers treats each as if alone", (_, make, expected) => {
  const filter = make();
  const collectors = [collect("", { filter }), collect("", { filter: (record) => filter(record) })];
  for (const message of "aaab") log.error(message);
  expect(collectors.map(({ messages }) => messages)).toEqual([expected, expected]);
});

test("a repeat summary goes to its own scope's handler, before that closes", async () => {
  const [a, b] = [new Collector(), new Collector()];
  collect();
  log.addFilter(repeatFilter());
  const twice = () => ["same", "same"].forEach((message) => log.error(message));
  let finish;
  const first = scope("a", { handler: a }, () => (twice(), new Promise((done) => (finish = done))));
  scope("b", { handler: b }, twice);
  finish();
  await first;
  const expected = ["same", "same (repeated 1 time)"];
  expect([a.messages, b.messages]).toEqual([expected, expected]);
  expect([a, b].map(({ records }) => records[1].scope.name)).toEqual(["a", "b"]);
});

test("a scope's handler that is also on the root gets each record once, and stays open", () => {
  const handler = collect();
  scope("job", { handler }, () => scope("step", { handler }, () => log.error("once")));
  expect([handler.messages, handler.events]).toEqual([["once"], []]);
});

test("a filter's changed copy is redacted again, at the same level too", () => {
  const collector = collect();
  log.addFilter((record) => ({ ...record, extra: { password: "abcdef" } }));
  collector.addFilter((record) => ({ ...record, message: "token=abc123def456" }));
  log.error("m");
  expect(collector.records).toMatchObject([
    { message: "token=[redacted]", extra: { password: "[redacted]" } },
  ]);
});

test("a handler honours filter, and reports an option that it does not know", () => {
  const printed = watchConsole();
  const lines = [];
  const filter = redactionFilter({ personalData: true });
  log.addHandler(new StreamHandler((_, { message }) => lines.push(message), { filter, levle: 1 }));
  new (class extends NullHandler {})({ ownOption: true });
  log.error("from ann@example.com");
  log.error("again");
  expect(lines).toEqual(["from [redacted:email]", "again"]);
  expect(printed).toEqual([["error", expect.stringContaining('no option "levle"')]]);
});

test("a MemoryHandler forgets the oldest of large records before its capacity", async () => {
  const target = new Collector();
  log.addHandler(new MemoryHandler({ target }));
  for (let n = 0; n < 100; n++) log.warning("%d", n, { text: "word ".repeat(19_000) });
  await flush();
  expect(target.records.length).toBeLessThan(50);
  expect(target.messages.at(-1)).toBe("99");
});

test("the child of a bound logger is in the tree", () => {
  log.bind({ id: 1 }).getChild("db");
  expect(watchTree()().loggers.map(({ name }) => name)).toContain("shop.db");
});

test("two copies' captures of different packages are independent", async () => {
  vi.resetModules();
  const copy = await import("../../page-lib/index.js");
  const collector = collect();
  getLogger().setLevel("debug");
  captureDebug(createDebug);
  copy.captureLoglevel(loglevel);
  createDebug("app")("from debug");
  loglevel.error("from loglevel");
  expect(collector.messages).toEqual(["from debug", "from loglevel"]);
});
