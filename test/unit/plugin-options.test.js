import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import esbuild from "../../page-lib/plugin/esbuild.js";
import loader from "../../page-lib/plugin/loader.js";
import rollup from "../../page-lib/plugin/rollup.js";
import rspack from "../../page-lib/plugin/rspack.js";
import vite from "../../page-lib/plugin/vite.js";
import webpack from "../../page-lib/plugin/webpack.js";
import { bundle, makeFolder, rewrite } from "./plugin-support.js";

const ASYNC = "export async function f() { await 0; }";
const FILES = ["src/a.js", "src/old/b.ts", "app/(shop)/[id]/c.js", "node_modules/sdk/d.js"];

test.each([
  [{}, "abc"],
  [{ include: "src" }, "ab"],
  [{ include: "." }, "abc"],
  [{ include: ["./src/*.js", /\.ts$/g] }, "ab"],
  [{ include: "/app/src/old/" }, "b"],
  [{ include: [] }, ""],
  [{ include: "src/**", exclude: "**/old" }, "a"],
  [{ exclude: "app/(shop)/[id]" }, "ab"],
  [{ exclude: /^src\// }, "c"],
  [{ dependencies: ["sdk"], include: "src" }, "abd"],
  [{ dependencies: true, exclude: "**/sdk/d.js" }, "abc"],
])("with %o, the files changed are %j", async (options, expected) => {
  let changed = "";
  for (const file of FILES) if (await rewrite(ASYNC, { file, options })) changed += file.at(-4);
  expect(changed).toBe(expected);
});

test.each([
  { file: "a.css" },
  { query: "?raw" },
  { file: "a.vue", query: "?vue&type=style&lang.css" },
  { path: "\0virtual.js" },
  { file: "node_modules/logtree/index.js", options: { dependencies: true } },
])("%j is left alone", async (module) => {
  expect(await rewrite(ASYNC, module)).toBeUndefined();
});

test.each(["// logtree-ignore-file", "/**\n * logtree-ignore-file: it is generated\n */"])(
  "%j opts a file out, though a compiler drops it",
  async (comment) => {
    const files = {
      "src/main.js": `export * from "./out.ts"; export { f as g } from "./in.ts";`,
      "src/out.ts": `${comment}\ntype T = 1;\n\n${ASYNC}`,
      "src/in.ts": ASYNC,
    };
    const { f, g } = (await bundle(files, [vite()])).module;
    expect([f, g].map((fn) => String(fn).includes("__logtree"))).toEqual([false, true]);
  },
);

describe.each(Object.entries({ vite, webpack, rspack, esbuild, rollup }))(
  "for %s",
  (_, logtree) => {
    test.each([
      [null, "takes an object"],
      [{ excludes: "a" }, 'no option "excludes". It has: dependencies, include, exclude'],
      [{ dependencies: "sdk" }, '"dependencies" takes true or a list'],
      [{ dependencies: [/sdk/] }, '"dependencies" takes true or a list'],
      [{ include: [1] }, '"include" takes a glob'],
      [{ exclude: "!src" }, 'no leading "!"'],
    ])("%j is refused", (options, message) => {
      expect(() => logtree(options)).toThrow(message);
    });
  },
);

describe("the loader", () => {
  const runLoader = (content, { options = {}, root = "/app" } = {}) =>
    new Promise((resolve, reject) => {
      const context = {
        resourcePath: join(root, "a.jsx"),
        rootContext: root,
        loaders: [{}],
        loaderIndex: 0,
        getOptions: () => options,
        async: () => (error, result) => (error ? reject(error) : resolve(result)),
      };
      loader.call(context, Buffer.from(content));
    });

  test("refuses bad options", async () => {
    await expect(runLoader(ASYNC, { options: { only: 1 } })).rejects.toThrow('no option "only"');
  });

  test("hands on bytes that are no script as they came", async () => {
    const bytes = Buffer.from([0xff, 0xfe, ...Buffer.from(" async "), 0x80]);
    expect(await runLoader(bytes)).toEqual(bytes);
  });

  test.each([
    ["true", false],
    ["false", true],
  ])("under Turbopack with reactCompiler: %s, rewriting a component is %s", async (value, is) => {
    vi.stubEnv("TURBOPACK", "1");
    onTestFinished(() => vi.unstubAllEnvs());
    const root = makeFolder({ "next.config.ts": `export default { reactCompiler: ${value} };` });
    const code = await runLoader("const A = () => <a onClick={async () => await 1} />;", { root });
    expect(code.includes("__logtree")).toBe(is);
  });
});
