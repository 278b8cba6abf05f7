// A program that works without the plugin works the same with it.
import { runInNewContext, runInThisContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { scope } from "../../page-lib/index.js";
import { transformChunk } from "../../page-lib/plugin/transform.js";
import logtree from "../../page-lib/plugin/vite.js";
import { bundle, currentScope, load, rewrite } from "./plugin-support.js";

/** Runs a classic script whose last value is a function, beside a clock that steps each microtask. */
async function stepsOf(script, run = runInThisContext) {
  const steps = [];
  const leaks = [];
  let isDone = false;
  const tick = () => {
    steps.push("tick");
    if (currentScope()) leaks.push(steps.length);
    if (!isDone) Promise.resolve().then(tick);
  };
  const main = run(script);
  tick();
  const note = (...what) => void steps.push(what.map(String).join(" "));
  await scope("a", () =>
    main(note).then(
      (value) => note("returned", value),
      (error) => note("threw", error?.name ?? error),
    ),
  );
  isDone = true;
  expect(leaks).toEqual([]);
  return [...steps];
}

async function expectSameSteps(script) {
  const plain = await stepsOf(script);
  const rewritten = await rewrite(script);
  expect(rewritten).toContain("__logtree");
  expect(await stepsOf(rewritten)).toEqual(plain);
  // Another realm has no Logtree, and its promises take their own number of ticks to adopt.
  expect(await stepsOf(rewritten, runInNewContext)).toEqual(await stepsOf(script, runInNewContext));
}

test.each([
  `for await(const x of[1,2])note(x)`,
  `for await(const x of"ab")note(x);for await(var y of(0,[1]));note(y)`,
  `if(note)for await(const x of\`a\`)note(x);else;note(typeof await[1],await-1,await/x/.source)`,
  `let x=1;await x++\n(note)("next line");const y=await x--\n[y].map(note)`,
  `async function*g(){yield\n[1].map(note);yield*[2];yield()=>{}\n(note)(3);return 4,5}for await(const x of g())note(x.length)`,
  `async function*g(){return[1]}async function*none(){}note((await g().next()).value,(await none().next()).done)`,
  `const f=async(a=()=>1)=>/* => */await a()// end\nnote(await f());return(await f())`,
  `const f=async a=>async b=>await a+await b;note(await(await f(1))(2))`,
  `switch(await 1){case await 1:note(\`\${await 2}\`)}do await 0\nwhile(0)\nthrow await 7`,
  `class A extends(await Object){[await"m"](){return 1}static{try{throw 1}catch{note("static")}}}note(new A().m())`,
  `"";"use strict"\nawait 0;note(function(){return this}())`,
  `note((await function(){}).name,(await{f(){return this.v},v:1}).f(),arguments.length)`,
  `try{await Promise.reject({})}catch({a=await 1}){note(a)}finally{await 0}`,
  `a:{b:for await(const{x=await 1}of[{}]){note(x);break a}}note("out")`,
  `const instance={exports:{add:1}},require=0,Symbol=0,undefined=2;note(await instance.exports.add,undefined)`,
  `<!-- an old comment\nawait 010`,
  ...["null", "1", "{}", "{[Symbol.asyncIterator]:1}", "{[Symbol.asyncIterator]:()=>1}"].map(
    (value) => `for await(const x of ${value});`,
  ),
])("odd syntax: %s", (body) => expectSameSteps(`(async function(note){${body}\n})`));

describe("iterators are read as often, in the same order and with the same arguments", () => {
  const SPY = `const spy = (name, target) => new Proxy(target, {
    get(_, key, receiver) {
      note("get", name, key);
      const value = target[key];
      if (typeof value !== "function") return value;
      return function (...args) { note("call", name, key, this === receiver, args.length, ...args); return value(...args); };
    } });`;
  const result = (done) => `() => spy("result", { done: ${done}, value: 1 })`;
  const METHODS = {
    whole: `next: ${result("count++ > 1")}, return: ${result(true)}, throw: ${result(false)}`,
    bare: `next: ${result("count++ > 1")}`,
    "with null methods": `next: ${result("count++ > 1")}, return: null, throw: null`,
    "with no callable methods": `next: ${result("count++ > 1")}, return: 1, throw: 1`,
    "with no next": "",
    "with getters that throw": `next: ${result("count++ > 1")}, get return() { throw 1; }, get throw() { throw 2; }`,
    "giving primitives": "next: () => 1, return: () => 1",
    throwing: `next() { throw "next"; }`,
    "failing to close": `next: ${result("count++ > 1")}, return() { throw "return"; }, throw() { throw "throw"; }`,
  };
  const PROTOCOLS = {
    async: "[Symbol.asyncIterator]: open",
    sync: "[Symbol.iterator]: open",
    "sync behind null": "[Symbol.asyncIterator]: null, [Symbol.iterator]: open",
  };
  const delegate = (method) =>
    `const it = (async function* () { note(yield* source); })(); await it.next("one"); note((await it.${method}("two")).done); await it.next("three");`;
  const USES = [
    "for await (const x of source) note(x);",
    "for await (const x of source) break;",
    `for await (const x of source) throw "body";`,
    ...["next", "return", "throw"].map(delegate),
  ];

  describe.each(Object.entries(PROTOCOLS))("%s", (_, protocol) => {
    test.each(Object.entries(METHODS))("%s", async (_, methods) => {
      for (const use of USES) {
        await expectSameSteps(`(async function (note) { ${SPY} let count = 0;
          const open = () => spy("iterator", { ${methods} });
          const source = spy("source", { ${protocol} }); ${use} })`);
      }
    });
  });
});

test("a resource's methods are read once", async () => {
  const code = `export async function main(note) {
    await using a = { get [Symbol.asyncDispose]() { note("async a"); return () => note("a"); } };
    await using b = { get [Symbol.asyncDispose]() { note("async b"); }, get [Symbol.dispose]() { note("sync b"); return () => note("b"); } };
  }`;
  const steps = [];
  const { module } = await bundle({ "src/main.js": await rewrite(code) }, []);
  await scope("a", () => module.main((what) => steps.push(`${what} in ${currentScope()}`)));
  expect(steps).toEqual(["async a", "async b", "sync b", "b", "a"].map((what) => `${what} in a`));
});

test.each([
  "async function f( { await 0; }",
  "async function f() { await 0; } <template>{#if}",
  "const globalThis = null; async function f() { await 0; }",
  "import globalThis from 'x'; async function f() { await 0; }",
  "function outer({ a: [globalThis] }) { return async () => await 0; }",
  "async function f() { await 0; { let globalThis; } }",
  "function globalThis() {} async function f() { await 0; }",
  "async function f() { await 0; eval('var x'); }",
  "function outer() { eval('var globalThis'); return async () => await 0; }",
  "with (box) { (async () => await 0)(); }",
  "async function f(g) { await 0; function g() {} }",
  "async function f() { await 0; function g() {} { function g() {} } }",
  "async function f() { for (await using x = null; ; ); }",
  "const __logtree = 1; async function f() { await 0; return () => __logtree; }",
  "async function f() { return 'never suspends'; }",
  `async function f() { await ${"[".repeat(50_000)}${"]".repeat(50_000)}; }`,
])("it leaves alone case %#", async (code) => {
  expect(await rewrite(code)).toBeUndefined();
});

test("a function that hides globalThis costs only itself", async () => {
  const hiding = "function a() { var globalThis; return async () => await 0; }";
  const code = await rewrite(`${hiding} async function b() { await 0; }`);
  expect(code.startsWith(hiding)).toBe(true);
  expect(code).toContain("__logtree");
});

test.each([
  ["a.js", "export const A = async () => <p>{await 1}</p>;"],
  ["a.js", "// @flow\nexport const f = async (x: number): Promise<> => await g<number>(x);"],
  ["a.cjs", "if (done) return; module.exports = async () => await 1;"],
  ["a.mjs", "#!/usr/bin/env node\nimport a from 'a' with { type: 'json' }; async () => await a;"],
  ["a.ts", "const f = async <T extends () => void,>(): Promise<() => T> => <T>await g<T>(1)!;"],
  [
    "a.ts",
    "@A() class B { constructor(@C() private c: C) {} async m(): Promise<1>; async m() { await 1; } }",
  ],
  ["a.ts", "export @a class B { @b accessor c = async () => await 1; }"],
  ["a.tsx", "const A = async <T,>(p: T) => <p>{(await import('a') as A).b!<T>(p)}</p>;"],
])("it reads %s: %s", async (file, code) => {
  const rewritten = await rewrite(code, { file });
  expect(rewritten).toContain('"resume"');
  expect(rewritten.split("\n")).toHaveLength(code.split("\n").length);
});

test("type arguments stay with their call", async () => {
  const code = "export const f = async (g: any) => await g<number>(1);";
  const { module } = await bundle(
    { "src/main.js": `export * from "./a.ts";`, "src/a.ts": await rewrite(code, { file: "a.ts" }) },
    [],
  );
  expect(await module.f((x) => x + 1)).toBe(2);
});

test("directives stay first, and nothing is added outside the function", async () => {
  const code = `"use client"; export async function f() { "use server"; "use cache"; await 0; }`;
  expect(await rewrite(code)).toMatch(
    /^"use client"; export async function f\(\) \{ "use server"; "use cache";.*try\{.*\}\}$/,
  );
});

test("a second pass changes nothing", async () => {
  expect(await rewrite(await rewrite("async function f() { await 0; }"))).toBeUndefined();
});

test("a function gains under 110 bytes, and an await under 45", async () => {
  const growth = async (code) => (await rewrite(code)).length - code.length;
  const one = await growth("async function f() { await 0; }");
  const perAwait = (await growth("async function f() { await 0; await 0; }")) - one;
  expect(perAwait).toBeLessThan(45);
  expect(one - perAwait).toBeLessThan(110);
});

test("before React Compiler, only components and hooks are left alone", async () => {
  const spared = `function A() { return <a onClick={async () => await 1} />; } const useB = () => React.useCallback(async () => await 1);`;
  const code = await rewrite(`${spared} async function c() { await 1; }`, {
    precedesReactCompiler: () => true,
  });
  expect(code.startsWith(spared)).toBe(true);
  expect(code).toContain("__logtree");
});

test("of a chunk, only the functions that were marked are rewritten", async () => {
  const after = (name) => `export const ${name} = async (f) => (await 0, f());`;
  const marked = await rewrite(after("own"), { marksOnly: true });
  expect(marked).not.toContain("try");
  const { own, other } = await load((await transformChunk(marked + after("other"))).code);
  const seen = scope("a", () => Promise.all([own(currentScope), other(currentScope)]));
  expect(await seen).toEqual(["a", undefined]);
});

test("a dynamic import is still shaken", async () => {
  const files = {
    "src/main.js": `export async function f() { const { used } = await import("./big.js"); return used + (await import("./big.js")).also; }`,
    "src/big.js": `export const used = "USED", also = "ALSO", other = "OTHER";`,
  };
  const { chunks } = await bundle(files, [logtree()]);
  expect(
    chunks
      .join()
      .match(/USED|ALSO|OTHER/g)
      .sort(),
  ).toEqual(["ALSO", "USED"]);
});
