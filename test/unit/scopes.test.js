import { expect, test } from "vitest";
import { getLogger, override, scope, scoped } from "../../page-lib/index.js";
import { collect, Collector, watchConsole } from "./support.js";

const log = getLogger("shop.db");

test("scopes nest, and return what their function returns", () => {
  const collector = collect();
  const id = scope("outer", { fields: { a: 1, b: 1 } }, () =>
    scope("inner", { fields: { b: 2 } }, (inner) => {
      log.error("in");
      return inner.id;
    }),
  );
  log.error("out");
  expect(collector.records.map((record) => [record.scope, record.extra])).toEqual([
    [
      { name: "inner", id },
      { a: 1, b: 2 },
    ],
    [undefined, {}],
  ]);
});

test("its level is forced over code and overrides, and named levels over that", () => {
  log.setLevel("error");
  override("shop", { level: "critical", force: true });
  const levels = () =>
    ["shop.db", "vendor.x", "vendor.y"].map((name) => getLogger(name).getEffectiveLevel());
  expect(
    scope("s", { level: "debug", levels: { "vendor.y": "info", vendor: "error" } }, levels),
  ).toEqual([10, 40, 20]);
  expect(levels()).toEqual([50, 30, 30]);
});

test("on a server it follows await, timers and then, and leaves concurrent work alone", async () => {
  const collector = collect();
  const job = async (name) => {
    await null;
    log.debug(name);
    await new Promise((done) => setTimeout(() => done(log.debug(name))));
    await Promise.resolve(name).then(log.debug);
    log.error(name);
  };
  const inScope = (name) => scope(name, { level: "debug" }, () => job(name));
  await Promise.all([inScope("a"), job("undefined"), inScope("b")]);
  expect(collector.records).toHaveLength(9);
  expect(
    collector.records.filter((record) => record.message !== String(record.scope?.name)),
  ).toEqual([]);
});

test("its handler gets this run only, whatever propagate says, and nothing once closed", () => {
  const printed = watchConsole();
  const handler = new Collector();
  log.propagate = false;
  const late = scope("s", { handler }, (s) => {
    log.error("in");
    return s.bind(() => log.error("late"));
  });
  late();
  expect([handler.messages, handler.events, printed.length]).toEqual([
    ["in"],
    ["flush", "close"],
    2,
  ]);
});

test.each([new Error("boom"), "boom"])(
  "an escaping %o is logged once, with the fields, and rethrown",
  async (thrown) => {
    const collector = collect();
    const run = scope("outer", () =>
      scope("inner", { fields: { id: 7 }, logger: "shop" }, () => Promise.reject(thrown)),
    );
    await expect(run).rejects.toBe(thrown);
    expect(collector.records).toMatchObject([
      { name: "shop", levelName: "ERROR", scope: { name: "inner" }, extra: { id: 7 } },
    ]);
  },
);

test("scoped wraps a method, with a handler for each run", () => {
  const handlers = [];
  const shop = {
    name: "fern",
    sell: scoped("sale", { handler: () => handlers[handlers.push(new Collector()) - 1] })(
      function (count) {
        log.error(`${count} ${this.name}`);
      },
    ),
  };
  collect();
  shop.sell(1);
  shop.sell(2);
  expect(handlers.map(({ messages }) => messages)).toEqual([["1 fern"], ["2 fern"]]);
});

test("mistakes throw", () => {
  expect(() => scope("s", { level: "loud" }, () => {})).toThrow("Unknown level");
  expect(() => scope("s", {})).toThrow("needs a function");
  expect(() => scoped("s", { field: {} })).toThrow('no option "field"');
});
