// Several apps that configure logging on one page.
import { describe, expect, test, vi } from "vitest";
import * as config from "../../page-lib/config/index.js";
import * as logtree from "../../page-lib/index.js";
import { collect, Collector, watchConsole } from "./support.js";

const { getLogger } = logtree;
const host = { ...logtree, ...config };
vi.resetModules();
const secondCopy = {
  ...(await import("../../page-lib/index.js")),
  ...(await import("../../page-lib/config/index.js")),
};

const collectors = (count) => Array.from({ length: count }, () => new Collector());
const isClosed = ({ events }) => events.includes("close");
const levelOf = (name) => getLogger(name).level;
const withLevel = (level) => ({ loggers: { shop: { level } } });

describe.each([
  ["one copy of the library", host],
  ["two copies", secondCopy],
])("with %s", (_, guest) => {
  test("configure replaces only what its own id installed, on the root too", () => {
    const [ofHost, first, second, next] = collectors(4);
    const bare = collect();
    const guestConfig = (handler) => ({ root: { handlers: [handler] } });
    guest.configure(guestConfig(first), { id: "cart" });
    expect(getLogger().handlers).toEqual([bare, first]);
    host.configure({ ...withLevel("info"), root: { level: "error", handlers: [ofHost] } });
    guest.configure(guestConfig(second), { id: "cart" });
    getLogger("shop").info("one");
    expect([ofHost, first, second, bare].map(({ messages }) => messages.length)).toEqual([
      1, 0, 1, 0,
    ]);
    expect([levelOf(""), levelOf("shop")]).toEqual([40, 20]);

    host.configure({ root: { handlers: [next] } });
    getLogger().error("two");
    expect([ofHost, first, second, next].map(isClosed)).toEqual([true, true, false, false]);
    expect(second.messages).toEqual(["one", "two"]);
  });

  test("fileConfig shares its ids with configure", () => {
    const ini = `[loggers]\nkeys=cart\n[logger_cart]\nqualname=cart\nlevel=DEBUG\nhandlers=`;
    host.configure(withLevel("info"));
    guest.fileConfig(ini, { id: "cart" });
    expect([levelOf("shop"), levelOf("cart")]).toEqual([20, 10]);
    host.configure({}, { id: "cart" });
    expect([levelOf("shop"), levelOf("cart")]).toEqual([20, 0]);
  });

  test.each([
    ["a", "b", "debug", 10],
    ["b", "a", "debug", 20],
    ["a", "b", "info", 20],
  ])("a level that two set is right when %s ends before %s", (first, second, level, between) => {
    getLogger("shop").setLevel("error");
    host.configure(withLevel("info"), { id: "a" });
    guest.configure(withLevel(level), { id: "b" });
    host.configure({}, { id: first });
    expect(levelOf("shop")).toBe(between);
    guest.configure({}, { id: second });
    expect(levelOf("shop")).toBe(40);
  });

  test("a handler and a filter that two use stay until both have ended", () => {
    const handler = new Collector();
    const filters = [({ message }) => message !== "noise"];
    const both = { loggers: { shop: { handlers: [handler], filters } } };
    host.configure(both, { id: "a" });
    guest.configure(both, { id: "b" });
    host.configure({}, { id: "a" });
    for (const message of ["noise", "news"]) getLogger("shop").error(message);
    expect([handler.messages, isClosed(handler)]).toEqual([["news"], false]);
    host.configure({}, { id: "b" });
    expect([getLogger("shop").handlers, handler.events]).toEqual([[], ["flush", "close"]]);
  });

  test("an incremental configuration finds the handlers of its own id", () => {
    const [ofHost, ofGuest] = collectors(2);
    host.configure({ handlers: { out: ofHost } });
    host.configure({ handlers: { out: ofGuest } }, { id: "cart" });
    guest.configure({ incremental: true, handlers: { out: { level: 40 } } }, { id: "cart" });
    expect([ofHost.level, ofGuest.level]).toEqual([0, 40]);
  });

  test("disable_existing_loggers spares what another configuration names", () => {
    const loggers = ["shop.db", "vendor"].map((name) => getLogger(name));
    host.configure(withLevel("info"));
    guest.configure({ disable_existing_loggers: true }, { id: "cart" });
    expect(loggers.map(({ disabled }) => disabled)).toEqual([false, true]);
  });

  test("basicConfig replaces only its own id's handlers, and keeps one that it is given again", () => {
    const [ofHost, first, kept] = collectors(3);
    host.basicConfig({ level: "info", handlers: [ofHost] });
    host.basicConfig({ id: "cart", handlers: [first, kept] });
    guest.basicConfig({ id: "cart", handlers: [kept] });
    guest.basicConfig({ handlers: [ofHost] });
    getLogger("shop").info("m");
    expect([ofHost, first, kept].map(({ messages }) => messages.length)).toEqual([1, 0, 1]);
    expect([ofHost, first, kept].map(isClosed)).toEqual([false, true, false]);
  });

  test("basicConfig with an id neither doubles the host's console nor changes its format", () => {
    const printed = watchConsole();
    host.configure({ root: { handlers: [new logtree.ConsoleHandler({ colors: false })] } });
    guest.basicConfig({ id: "cart", format: "cart: %(message)s" });
    getLogger("shop").error("m");
    expect(printed).toHaveLength(1);
    expect(printed[0].join(" ")).not.toContain("cart");
  });

  test("without an id, basicConfig replaces the last one's console", () => {
    const printed = watchConsole();
    host.basicConfig({ format: "host: %(message)s" });
    guest.basicConfig({ format: "guest: %(message)s" });
    getLogger("shop").error("m");
    expect(printed).toEqual([["error", "guest: m"]]);
  });
});

test("reset ends every id", () => {
  const handler = new Collector();
  host.configure({ handlers: { out: handler } }, { id: "cart" });
  logtree.reset();
  expect(isClosed(handler)).toBe(true);
  const incremental = { incremental: true, handlers: { out: { level: 40 } } };
  expect(() => host.configure(incremental, { id: "cart" })).toThrow('no handler "out"');
});

test.each(["", 7, null, {}])("the id %j is refused", (id) => {
  expect(() => host.configure({}, { id })).toThrow("configure takes a name as its id");
  expect(() => host.fileConfig("", { id })).toThrow("fileConfig takes a name as its id");
  expect(() => host.basicConfig({ id })).toThrow("basicConfig takes a name as its id");
});
