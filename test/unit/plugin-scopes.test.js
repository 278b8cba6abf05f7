import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { getLogger, scope } from "../../page-lib/index.js";
import logtree from "../../page-lib/plugin/vite.js";
import { PROGRAMS } from "../fixtures/async-programs.js";
import { bundle, currentScope, load, rewrite, wait } from "./plugin-support.js";
import { collect } from "./support.js";

/** Two scoped runs and an unscoped one, beside a clock that steps once a microtask. */
async function trace(main) {
  const steps = [];
  let isDone = false;
  const noteAs = (who) => (what) => void steps.push({ who, what, scope: currentScope() });
  const tick = () => isDone || Promise.resolve(noteAs()("tick")).then(tick);
  collect();
  tick();
  await Promise.allSettled([
    scope("a", () => main(noteAs("a"), wait)),
    main(noteAs(), wait),
    scope("b", () => main(noteAs("b"), wait)),
  ]);
  isDone = true;
  return steps;
}

test.each(Object.entries(PROGRAMS))(
  "%s: the order is unchanged, and each step has its own scope",
  async (_, code) => {
    const [plain, carried] = await Promise.all(
      [[], [logtree()]].map((plugins) => bundle({ "src/main.js": code }, plugins)),
    );
    const [before, after] = [await trace(plain.module.main), await trace(carried.module.main)];
    const order = (steps) => steps.map(({ who, what }) => `${who} ${what}`);
    expect(order(after)).toEqual(order(before));
    expect(after.filter((step) => step.scope !== step.who)).toEqual([]);
    expect(before.some((step) => step.scope !== step.who)).toBe(true);
  },
);

const MODULE = JSON.stringify(
  "data:text/javascript,export const a = 1, box = {}, tag = () => 1; export function run(f) { if (f) f(); return this.a; } export class K { constructor(f) { if (f) f(); } }",
);

test.each([
  `const { a } = await import(M), b = note(a);`,
  `for (let { a } = await import(M); a; a--) note(a);`,
  `const m = await import(M); note(m.a);`,
  `const { none = await wait(2) } = await import(M); note(none);`,
  `let a; ({ a } = await import(M)); note(a);`,
  `if (wait) await import(M); else note("never");`,
  `note((await import(M)).a, (await import(M))?.none?.a);`,
  `note((await import(M)).run(() => note("called")), ((await import(M)).run)());`,
  `note((await import(M)).run(await wait(1)), (await import(M)).none?.().a);`,
  `new (await import(M)).K(() => note("built")); new (await import(M)).K;`,
  `(await import(M)).box.a = 1; (await import(M)).box.a++; note(delete (await import(M)).box.a);`,
  `[(await import(M)).box.a] = [1]; ({ a: (await import(M)).box.a } = {}); (await import(M)).tag\`\`;`,
  `const [{ a }, b] = await Promise.all([import(M), note("beside"), await wait(1)]); note(a);`,
  `const { a } = await import((await wait(1), M)); note(a);`,
  `try { const { a } = await import("data:text/javascript,throw 1"); } catch { note("failed"); }`,
])("the scope is kept around a dynamic import: %s", async (body) => {
  const code = `const M = ${MODULE}; export async function main(note, wait) { await 0; ${body} note("end"); }`;
  const stepsOf = async (source) => {
    const { main } = await load(source);
    const steps = [];
    const note = (...what) => void steps.push([what, currentScope()]);
    // Runs whenever the function has given way, for as long as a module takes to load.
    const outside = new Set();
    let isDone = false;
    const watch = async () => {
      for (; !isDone; await new Promise(setImmediate)) outside.add(currentScope());
    };
    await Promise.all([watch(), scope("a", () => main(note, wait)).finally(() => (isDone = true))]);
    expect([...outside]).toEqual([undefined]);
    return steps;
  };
  const plain = await stepsOf(code);
  expect(await stepsOf(await rewrite(code))).toEqual(plain.map(([what]) => [what, "a"]));
});

test("1,000 interleaved scopes each keep their level and fields", async () => {
  const code = `export async function work(log, wait, id) { for (let step = 0; step < 3; step++) { await wait((id * 7 + step) % 11); log.debug("%d", id); } }`;
  const { work } = (await bundle({ "src/main.js": code }, [logtree()])).module;
  const collector = collect();
  const run = (id) =>
    scope(
      id % 2 ? "browse" : "checkout",
      { fields: { id }, level: id % 2 ? undefined : "debug" },
      () => work(getLogger("shop.db"), wait, id),
    );
  await Promise.all(Array.from({ length: 1000 }, (_, id) => run(id)));
  expect(collector.records).toHaveLength(1500);
  expect(
    collector.records.filter(
      ({ message, extra, scope: { name } }) => name !== "checkout" || message !== String(extra.id),
    ),
  ).toEqual([]);
});

test("a function that cannot be rewritten still runs, in no scope rather than a wrong one", async () => {
  const code = `export async function main(note) { var f; function f() {} await 0; note(typeof f); }`;
  const steps = await trace((await bundle({ "src/main.js": code }, [logtree()])).module.main);
  expect(steps.filter(({ what }) => what === "function").map((step) => step.scope)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

test.each([
  [undefined, undefined],
  [["esm", "cjs"], "a"],
  [true, "a"],
])("with dependencies %j, they see the scope %s", async (dependencies, seen) => {
  const files = {
    "src/main.js": `import { one } from "esm"; import two from "cjs"; export const main = (note) => Promise.all([one(note), two(note)]);`,
    "node_modules/esm/index.js": `export async function one(note) { await 0; note("dependency"); }`,
    "node_modules/cjs/index.js": `"use strict"; module.exports = async (note) => { await 0; note("dependency"); };`,
  };
  const steps = await trace((await bundle(files, [logtree({ dependencies })])).module.main);
  expect(steps.filter(({ who }) => who === "a").map((step) => step.scope)).toEqual([seen, seen]);
});

test("loggers are named after their modules, and the source map still points home", async () => {
  const { module, code, map } = await bundle(
    {
      "src/main.js": `export * from "./shop/cart.ts";`,
      "src/logging.js": `export { getLogger } from "logtree";`,
      "src/shop/cart.ts": `import { getLogger as named } from "../logging.js";\ntype T = 1;\nexport const name: unknown = named(import.meta);\nexport async function f() {\n  await 0;\n  console.log("here");\n}`,
    },
    [logtree()],
  );
  expect(module.name).toBe("shop.cart");
  const lines = code.split("\n");
  const line = lines.findIndex((text) => text.includes('"here"'));
  const original = originalPositionFor(new TraceMap(map), {
    line: line + 1,
    column: lines[line].indexOf("console"),
  });
  expect(original).toMatchObject({
    source: expect.stringContaining("cart.ts"),
    line: 6,
    column: 2,
  });
});
