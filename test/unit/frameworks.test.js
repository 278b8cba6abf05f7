import { autorun, makeAutoObservable, observable, runInAction, untracked } from "mobx";
import { createPinia, defineStore } from "pinia";
import { h as preact } from "preact";
import { createElement, memo } from "react";
import { describe, expect, test } from "vitest";
import { computed, h, reactive, readonly, ref, shallowRef, toRef, watchEffect } from "vue";
import {
  configureRedaction,
  configureValues,
  getLogger,
  MemoryHandler,
} from "../../page-lib/index.js";
import { collect, Collector, recordOf, watchConsole } from "./support.js";

const log = getLogger("shop");

describe("Vue", () => {
  test.each([
    ["a reactive object", (state) => state, { items: [{ count: 1 }] }],
    ["a read-only view", (state) => readonly(state), { items: [{ count: 1 }] }],
    ["a reactive list", (state) => state.items, [{ count: 1 }]],
    [
      "a reactive Map",
      (state) => reactive(new Map([["k", state.items[0]]])),
      new Map([["k", { count: 1 }]]),
    ],
    ["a ref", (state) => ref(state.items[0]), { count: 1 }],
    ["a shallow ref", (state) => shallowRef(state.items[0]), { count: 1 }],
    ["a ref to a property", (state) => toRef(state.items[0], "count"), 1],
    ["a computed that nothing has read", (state) => computed(() => state.items[0].count * 10), 10],
  ])("%s is logged as its value, and the effect does not subscribe", (_, pick, shown) => {
    const state = reactive({ items: [{ count: 1 }] });
    const value = pick(state);
    const collector = collect();
    const effect = () => {
      log.error("nested", { value });
      log.error("alone", value);
      log.error("in the text %o", value);
    };
    const stop = watchEffect(effect, { flush: "sync" });
    state.items[0].count++;
    state.items.push({});
    state.added = true;
    stop();
    expect(collector.records).toHaveLength(3);
    expect(collector.records[0].extra.value).toEqual(shown);
  });

  test("a computed that was logged still drives the effects that read it", () => {
    const count = ref(1);
    const double = computed(() => count.value * 2);
    const seen = [];
    recordOf("m", double);
    watchEffect(() => seen.push(double.value), { flush: "sync" });
    expect(recordOf("is", double).message).toBe("is 2");
    count.value++;
    expect(seen).toEqual([2, 4]);
  });

  test("a Pinia store is its state and getters", () => {
    const options = { state: () => ({ count: 2 }), getters: { double: ({ count }) => count * 2 } };
    const store = defineStore("cart", options)(createPinia());
    expect(recordOf("m", { store }).extra.store).toEqual({ count: 2, double: 4 });
  });

  test.each([
    ["reactive state", (held) => reactive(held)],
    ["any Proxy", ({ kept, handler }) => ({ kept: new Proxy(kept, {}), handler })],
  ])("a logger kept in %s works", (_, wrap) => {
    const target = new Collector();
    const { kept, handler } = wrap({ kept: log, handler: new MemoryHandler({ target }) });
    kept.setLevel("debug");
    kept.addHandler(handler);
    kept.bind({ id: 1 }).getChild("db").error("out");
    expect([log.level, kept.children[0].name, target.records[0].extra]).toEqual([
      10,
      "shop.db",
      { id: 1 },
    ]);
  });
});

test("MobX's untracked keeps an autorun from subscribing, in lazy messages too", () => {
  class Cart {
    items = observable.map({ socks: 1 });
    constructor() {
      makeAutoObservable(this);
    }
  }
  const cart = new Cart();
  const collector = collect();
  configureValues({ untracked });
  const stop = autorun(() => log.error(() => `${cart.items.size} kinds`, { cart }));
  runInAction(() => cart.items.set("hats", 2));
  stop();
  expect(collector.records).toMatchObject([
    { message: "1 kinds", extra: { cart: { items: new Map([["socks", 1]]) } } },
  ]);
});

test("the nodes of React, Vue and Preact are short stand-ins", () => {
  const Row = () => null;
  const nodes = [
    createElement(Row, null, "text"),
    createElement("li"),
    h({ name: "Row" }),
    h("li"),
    preact(Row),
  ];
  expect(recordOf("m", { nodes, type: memo(Row) }).extra).toEqual({
    nodes: ["<Row>", "<li>", "<Row>", "<li>", "<Row>"],
    type: "<Row>",
  });
});

test("an app adds stand-ins of its own, which are redacted and cannot break the call", () => {
  class Scene {}
  const printed = watchConsole();
  configureValues({
    standIn: (value) => (value instanceof Scene ? { password: "abcdef" } : undefined),
  });
  configureValues({ standIn: (value) => void value.explode?.() });
  const { extra } = recordOf("m", {
    scene: new Scene(),
    bad: { explode: expect.unreachable },
    fine: {},
  });
  expect(extra).toEqual({ scene: { password: "[redacted]" }, bad: "[unreadable]", fine: {} });
  expect(printed).toHaveLength(1);
  expect(() => configureValues({ untracked: true })).toThrow('a function for "untracked"');
});

describe("one huge value never costs the others", () => {
  const huge = Array.from({ length: 300 }, () => Array(300).fill("a row of the table"));
  const medium = "word ".repeat(4000);

  test("among fields, at any depth", () => {
    const { extra } = recordOf("m", { props: { huge, again: huge, medium, id: 1 }, orderId: 7 });
    expect(extra).toMatchObject({ props: { medium, id: 1 }, orderId: 7 });
    expect(extra.props.again[0][0]).toBe("a row of the table");
    expect(JSON.stringify(extra.props.huge)).toContain("[cut at the work limit]");
  });

  test("among bound fields and arguments", () => {
    const collector = collect();
    log.bind({ huge }).error("m", huge, { orderId: 7 }, new Error("late"));
    expect(collector.records[0]).toMatchObject({
      extra: { orderId: 7 },
      error: { message: "late" },
    });
  });

  test("among long strings", () => {
    configureRedaction({ limits: { work: 50_000 } });
    const { extra } = recordOf("m", { a: medium, b: medium, c: medium, orderId: 7 });
    expect(extra).toMatchObject({ c: expect.stringMatching(/^word .*\[cut at/), orderId: 7 });
  });
});
