import { expect, test, vi } from "vitest";
import {
  captureConsole,
  flush,
  Formatter,
  getLogger,
  JsonFormatter,
  shutdown,
  StreamHandler,
} from "../../page-lib/index.js";
import { watchConsole } from "./support.js";

const log = getLogger("a");
const PATIENT = { timeout: 30_000, interval: 5 };
const bare = () => ({ formatter: new Formatter(), terminator: "" });
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

function attach(target, options) {
  const handler = new StreamHandler(target, options);
  getLogger().addHandler(handler);
  return handler;
}

const reportsIn = (calls) => calls.flatMap(([, text]) => (/^Logtree/.test(text) ? [text] : []));

test("a stream that prints at once is output, not a new record", () => {
  const calls = watchConsole();
  captureConsole();
  attach({ write: (text) => console.warn(text) }, bare());
  log.error("one");
  expect(calls).toEqual([["warn", "one"]]);
});

const print = (text) => console.warn(text);
const later = (react) => ({ write: async (text) => (await null, void react(text)) });
const LOOPS = {
  "a WritableStream that prints": () => [new WritableStream({ write: print })],
  "one that prints the bare message": () => [later(print), bare()],
  "one that prints JSON": () => [later(print), { formatter: new JsonFormatter() }],
  "a write that prints after an await": () => [later((text) => print(`sink: ${text}`))],
  "a write that prints something else": () => [later(() => print("written"))],
  "a write that logs": () => [later(() => log.warning("written"))],
  "a write that prints in a microtask": () => [(text) => queueMicrotask(() => print(text))],
  "a write that prints on a timer": () => [(text) => void setTimeout(print, 1, text)],
};

test.each(Object.keys(LOOPS))("the loop of %s is broken, counted and reported", async (name) => {
  const calls = watchConsole();
  captureConsole();
  const handler = attach(...LOOPS[name]());
  const emit = vi.spyOn(handler, "emit");
  for (let n = 0; n < 3; n++) log.error("record %d", n);
  await expect.poll(() => handler.dropped, PATIENT).toBe(3);
  expect(reportsIn(calls)).toEqual([expect.stringContaining("in a loop")]);
  expect(emit.mock.calls.length).toBeLessThan(40);
});

test.each([
  [1, 0],
  [5, 20],
  [300, 100],
  [1000, 700],
])("writes of %d ms with a record every %d ms are no loop", async (writeMs, gapMs) => {
  vi.useFakeTimers();
  const lines = [];
  const handler = attach((text) => (lines.push(Number(text)), wait(writeMs)), bare());
  for (let n = 0; n < 200; n++) {
    log.error(String(n));
    await vi.advanceTimersByTimeAsync(gapMs);
  }
  await vi.advanceTimersByTimeAsync(60_000);
  expect(lines).toEqual(Array.from({ length: 200 }, (_, n) => n));
  expect(handler.dropped).toBe(0);
});

test("the app may print the same line again and again", () => {
  watchConsole();
  captureConsole();
  const lines = [];
  attach((text) => void lines.push(text), bare());
  for (let n = 0; n < 10; n++) console.warn("tick");
  expect(lines).toHaveLength(10);
});

test.each([flush, shutdown])("%o gives up on a stream that nobody reads", async (finish) => {
  vi.useFakeTimers();
  const calls = watchConsole();
  const { readable, writable } = new TransformStream();
  attach(writable);
  log.error("one");
  const done = vi.fn();
  void finish().then(done);
  await vi.advanceTimersByTimeAsync(3000);
  expect(done).toHaveBeenCalled();
  expect(reportsIn(calls)).toEqual([expect.stringContaining("stopped taking writes")]);
  expect((await readable.getReader().read()).value).toContain("one");
});

test("a flush waits for a slow stream as long as it moves", async () => {
  vi.useFakeTimers();
  const lines = [];
  attach(new WritableStream({ write: (text) => wait(2000).then(() => lines.push(text)) }));
  for (let n = 0; n < 5; n++) log.error("one");
  const written = flush().then(() => lines.length);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(await written).toBe(5);
});

test("unfinished writes are bounded in bytes, and the rest is counted", async () => {
  watchConsole();
  let release;
  const gate = new Promise((resolve) => (release = resolve));
  const handler = attach(() => gate, { formatter: { format: () => "x".repeat(1_000_000) } });
  for (let n = 0; n < 20; n++) log.error("large");
  expect(handler.dropped).toBe(4);
  release();
  await flush();
  log.error("large");
  expect(handler.dropped).toBe(4);
});

test("a write that throws or rejects is counted", async () => {
  watchConsole();
  const fail = () => JSON.parse("{");
  const handlers = [attach(fail), attach(async () => fail())];
  log.error("one");
  await flush();
  expect(handlers.map(({ dropped }) => dropped)).toEqual([1, 1]);
});

test("half of a surrogate pair is replaced", () => {
  const lines = [];
  attach((text) => void lines.push(text), bare());
  log.error("😀 😀".slice(0, 4));
  expect(lines).toEqual(["😀 \ufffd"]);
});
