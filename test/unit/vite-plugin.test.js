import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { build } from "vite";
import { afterAll, expect, test } from "vitest";
import { flow } from "../../page-lib/core/state.js";
import { getLogger, scope } from "../../page-lib/index.js";
import logtree from "../../page-lib/vite/index.js";
import { PROGRAMS } from "../fixtures/async-programs.js";
import { collect } from "./support.js";

const folder = realpathSync(mkdtempSync(join(tmpdir(), "logtree-plugin-")));
afterAll(() => rmSync(folder, { recursive: true }));

/** Builds `src/main.js` and the files beside it. This Node has no `using`, so that is lowered. */
async function bundle(files, plugins) {
  const root = mkdtempSync(join(folder, "app-"));
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  }
  const lib = { entry: "src/main.js", formats: ["es"] };
  const [{ output }] = await build({
    root,
    plugins,
    configFile: false,
    logLevel: "error",
    build: { lib, write: false, minify: false, sourcemap: true, target: "es2022" },
  });
  const { code, map } = output[0];
  return { code, map, module: await import(`data:text/javascript,${encodeURIComponent(code)}`) };
}

const wait = (ticks) =>
  ticks ? Promise.resolve().then(() => wait(ticks - 1)) : Promise.resolve(0);

/** Two scoped runs and an unscoped one, beside a clock that steps once a microtask. */
async function trace(main) {
  const steps = [];
  let isDone = false;
  const noteAs = (who) => (what) =>
    void steps.push({ who, what, scope: flow.scope?.path.at(-1).name });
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
      "src/logging.js": `export const getLogger = (name) => name;`,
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
