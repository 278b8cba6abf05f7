import { expect, test, vi } from "vitest";
import * as logtree from "../../page-lib/index.js";
import { captureLogs } from "../../page-lib/testing/index.js";
import { collect, Collector, watchConsole } from "./support.js";

const {
  contentFilter,
  flush,
  getLogger,
  levelFilter,
  MemoryHandler,
  NullHandler,
  rateLimitFilter,
  repeatFilter,
  StreamHandler,
  tagFilter,
} = logtree;
const log = getLogger("a");

test.each([
  [levelFilter({ min: "info", max: "info" }), ["paid"]],
  [tagFilter({ include: "money", exclude: ["noisy"] }), ["paid"]],
  [contentFilter({ include: [/^p/g, "fail"], exclude: "ping" }), ["paid", "failed"]],
])("%o selects", (filter, expected) => {
  const collector = collect("", { filters: [filter] });
  log.setLevel("debug");
  log.debug("ping", { tags: ["money", "noisy"] });
  log.info("paid", { tags: "money" });
  log.error("failed");
  expect(collector.messages).toEqual(expected);
});

test("a rate limit says how many it dropped", () => {
  vi.useFakeTimers();
  const collector = collect("", { filters: [rateLimitFilter({ limit: 2 })] });
  for (let n = 0; n < 5; n++) log.error("%d", n);
  vi.advanceTimersByTime(1000);
  log.error("later");
  expect(collector.records).toMatchObject([
    { message: "0" },
    { message: "1" },
    { message: "later", extra: { rateLimited: 3 } },
  ]);
});

test.each([
  ["a different record", () => log.error("other"), ["other"]],
  ["the window's end", () => vi.advanceTimersByTime(5000), []],
  ["flush", flush, []],
])("repeats are reported at %s, to the filter's own handler only", (_, trigger, after) => {
  vi.useFakeTimers();
  const [quiet, plain] = [collect("", { filters: [repeatFilter()] }), collect()];
  for (let n = 0; n < 10; n++) log.error("same");
  trigger();
  expect(quiet.messages).toEqual(["same", "same (repeated 9 times)", ...after]);
  expect(plain.messages).toHaveLength(10 + after.length);
});

test("repeats can be suppressed on a logger too", () => {
  const collector = collect();
  log.addFilter(repeatFilter());
  for (const id of [1, 1, 2]) log.error("same", { id });
  expect(collector.messages).toEqual(["same", "same (repeated 1 time)", "same"]);
});

test("NullHandler keeps the fallback quiet", () => {
  const printed = watchConsole();
  log.addHandler(new NullHandler());
  log.error("m");
  expect(printed).toEqual([]);
});

test("MemoryHandler releases the last records when an error comes", async () => {
  const target = new Collector();
  log.setLevel("debug");
  log.addHandler(new MemoryHandler({ target, capacity: 2, flushOnClose: false }));
  for (const message of ["1", "2", "3"]) log.debug(message);
  expect(target.messages).toEqual([]);
  log.error("failed");
  log.debug("forgotten");
  await logtree.shutdown();
  expect(target.messages).toEqual(["2", "3", "failed"]);
});

test("StreamHandler writes to a slow stream, and flush waits for it", async () => {
  const chunks = [];
  const stream = new WritableStream({
    write: (chunk) => new Promise(setImmediate).then(() => chunks.push(chunk)),
  });
  log.addHandler(new StreamHandler(stream));
  log.error("one");
  log.error("two", { id: 1 });
  await flush();
  expect(chunks).toEqual([
    expect.stringMatching(/ ERROR a: one\n$/),
    expect.stringMatching(/ ERROR a: two {"id":1}\n$/),
  ]);
  expect(() => new StreamHandler({})).toThrow("needs a function");
});

test("captureLogs sees everything, prints nothing, and puts the configuration back", () => {
  const printed = watchConsole();
  log.setLevel("error");
  const before = logtree.dumpTree();
  const logs = captureLogs();
  log.debug("one");
  log.setLevel("info");
  collect("a");
  log.propagate = false;
  log.trace("two");
  logtree.override("a", { disabled: true });
  logs[Symbol.dispose]();
  expect([logs.messages, printed, logtree.dumpTree()]).toEqual([["one", "two"], [], before]);
});
