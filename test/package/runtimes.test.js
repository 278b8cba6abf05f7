// The built package in runtimes that lack something, or have changed it.
import { expect, test } from "vitest";
import { runInNode } from "./run-in-node.js";

const PRINT = `new StreamHandler((_, { name, message, scope }) => console.log(name, message, scope?.name))`;

test.each([
  "delete globalThis.WeakRef",
  "delete globalThis.FinalizationRegistry",
  "Object.preventExtensions(globalThis)",
  "Object.freeze(Object.prototype)",
  "process.getBuiltinModule = () => { throw new Error('not allowed'); }",
])("it logs after %s", async (change) => {
  const printed = await runInNode(`
    ${change};
    const { getLogger, scope, StreamHandler } = await import("logtree");
    getLogger().addHandler(${PRINT});
    getLogger("shop").setLevel("info");
    scope("job", () => getLogger("shop.cart").info("token=%s", "hunter2".repeat(3)));`);
  expect(printed).toEqual(["shop.cart token=[redacted] job"]);
});

test.each([
  ["by path", 'await import("./dist/lib/index.js")'],
  ["by require", '(await import("node:module")).createRequire(import.meta.url)("logtree")'],
])("loaded %s, it has the code for Node", async (_, load) => {
  const printed = await runInNode(`
    const { getLogger } = ${load};
    console.warn = console.log;
    process.env.FORCE_COLOR = "0";
    getLogger("shop").warning("low");`);
  expect(printed).toEqual([expect.stringMatching(/^[\d:.]{12} WARNING shop low$/)]);
});

test("without the code for Node, as in an edge runtime, an error's text is still escaped", async () => {
  const printed = await runInNode(
    `import { getLogger } from "logtree";
    console.error = console.log;
    getLogger().error("m", { list: [new Error("a\\x1b[2Jb\\nERROR forged")] });`,
    ["--conditions=browser"],
  );
  expect(printed[0]).toMatch(/^ERROR root m/);
  expect(printed.filter((line) => line.includes("a\\u001b[2Jb"))).toHaveLength(1);
  expect(printed).not.toContain("ERROR forged");
});

test("without weak references, loggers past the limit are not kept unless configured", async () => {
  const printed = await runInNode(`
    delete globalThis.WeakRef;
    const { getLogger } = await import("logtree");
    for (let id = 0; id < 30_000; id++) getLogger("r" + id);
    getLogger("late").setLevel("debug");
    console.log(globalThis[Symbol.for("logtree.state.1")].nodes.size, getLogger("late").level);`);
  expect(printed).toEqual(["25001 10"]);
});

test("ES modules, CommonJS and the classic script share one tree and one scope", async () => {
  const printed = await runInNode(`
    import { readFileSync } from "node:fs";
    import { createRequire } from "node:module";
    import { runInThisContext } from "node:vm";
    import { getLogger, StreamHandler } from "logtree";
    const required = createRequire(import.meta.url)("logtree");
    runInThisContext(readFileSync("dist/lib/logtree.min.js", "utf8"));
    getLogger().addHandler(${PRINT});
    required.setLevels("shop=info");
    await logtree.scope("outer", async () => {
      await null;
      required.getLogger("shop.a").info("one");
      await required.scope("inner", async () => { await null; logtree.getLogger("shop.b").info("two"); });
    });
    console.log(required.getLogger === getLogger);`);
  expect(printed).toEqual(["shop.a one outer", "shop.b two inner", "false"]);
});

test("a scope that is assigned, as older copies do, nests with those that a server carries", async () => {
  const printed = await runInNode(`
    import { getLogger, scope, StreamHandler } from "logtree";
    const flow = globalThis[Symbol.for("logtree.flow.1")];
    const log = getLogger();
    log.addHandler(${PRINT});
    const assigned = (name, fn) => {
      const outer = flow.scope;
      flow.scope = { path: [{ name, id: name }], fields: [], layers: [] };
      try { return fn(); } finally { flow.scope = outer; }
    };
    await assigned("first", () => scope("a", async () => {
      await null;
      assigned("second", () => { scope("b", () => log.error("1")); log.error("2"); });
      log.error("3");
    }));
    log.error("4");`);
  expect(printed).toEqual(["root 1 b", "root 2 second", "root 3 a", "root 4 undefined"]);
});

test("without async context a record has no scope after an await, until run or bind", async () => {
  const printed = await runInNode(`
    delete process.getBuiltinModule;
    const { getLogger, scope, StreamHandler } = await import("logtree");
    const log = getLogger();
    log.addHandler(new StreamHandler((_, { message, scope }) => console.log(message + ":" + scope?.name)));
    const job = (name) =>
      scope(name, { level: "debug" }, async (s) => {
        await null;
        log.error(name + " lost");
        s.run(() => log.debug(name + " run"));
        await Promise.resolve(name + " bind").then(s.bind(log.debug));
      });
    await Promise.all([job("a"), job("b")]);`);
  expect(printed.sort()).toEqual([
    ...["a bind:a", "a lost:undefined", "a run:a", "b bind:b", "b lost:undefined", "b run:b"],
  ]);
});

test("a server's console gets no terminal code or forged line from an error", async () => {
  const printed = await runInNode(`
    import { getLogger } from "logtree";
    console.error = console.log;
    const make = () => new Error("a\\x1b[2Jb\\nERROR forged");
    getLogger().error("m", new Error("outer", { cause: make() }), { list: [make()] }, make());`);
  expect(
    printed.filter((line) => line.includes("\x1b") || line.startsWith("ERROR forged")),
  ).toEqual([]);
  expect(printed.filter((line) => line.includes("a\\u001b[2Jb"))).toHaveLength(3);
});
