// node build.mjs <set-up> <entry> <folder> [plain]
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { promisify } from "node:util";

const [setUp, entry, folder, isPlain] = process.argv.slice(2);
const options = { exclude: "src/excluded.js" };
const pluginFor = async (tool) =>
  isPlain ? [] : [(await import(`logtree/${tool}`)).default(options)];

async function pack(compile, plugins, rules) {
  const stats = await promisify(compile)({
    mode: "production",
    target: "node",
    entry: resolve(entry),
    devtool: "source-map",
    output: { path: resolve(folder), filename: "main.js" },
    // The minifier maps all of a function that it inlines to the place of the call.
    optimization: { minimize: false },
    module: { rules },
    plugins,
  });
  if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
}

const webpack = async (rules, plugins = pluginFor("webpack")) =>
  pack((await import("webpack")).default, await plugins, rules);
const babel = (presets, plugins = []) => ({
  test: /\.(ts|jsx?)$/,
  include: resolve("src"),
  loader: "babel-loader",
  options: { presets: [...presets, "@babel/preset-typescript"], plugins },
});

const SET_UPS = {
  "webpack with ts-loader": () => webpack([{ test: /\.ts$/, loader: "ts-loader" }]),
  "webpack with Babel for ES5": () => webpack([babel(["@babel/preset-env"])]),
  "webpack with React Compiler": () =>
    webpack([babel([["@babel/preset-react", { runtime: "automatic" }]], ["react-compiler"])]),
  "webpack from CommonJS": () =>
    webpack([babel([])], [createRequire(import.meta.url)("logtree/webpack")(options)]),
  "the loader alone": () =>
    webpack([babel([]), { test: /\.[jt]s$/, loader: "logtree/loader", options }], []),
  async Rspack() {
    const jsc = { parser: { syntax: "typescript" }, target: "es5" };
    const rules = [{ test: /\.ts$/, loader: "builtin:swc-loader", options: { jsc } }];
    await pack((await import("@rspack/core")).rspack, await pluginFor("rspack"), rules);
  },
  async esbuild(followers = []) {
    const { build } = await import("esbuild");
    await build({
      entryPoints: { main: entry },
      outdir: folder,
      bundle: true,
      minify: true,
      sourcemap: true,
      plugins: [...(await pluginFor("esbuild")), ...followers],
    });
  },
  "esbuild with a later plugin": () =>
    SET_UPS.esbuild([
      {
        name: "replace",
        setup: (build) =>
          build.onLoad({ filter: /lazy/ }, () => ({ contents: "console.log('replaced')" })),
      },
    ]),
  async "esbuild for CommonJS"() {
    const { build } = await import("esbuild");
    const options = { entryPoints: { main: entry }, outdir: folder, bundle: true, format: "cjs" };
    await build({ ...options, logLevel: "error", plugins: await pluginFor("esbuild") });
  },
  async "esbuild with an earlier plugin"() {
    const { build } = await import("esbuild");
    const earlier = {
      name: "replace",
      setup: (build) => build.onLoad({ filter: /pay\.ts/ }, () => ({ contents: "export let pay" })),
    };
    const plugins = [earlier, ...(await pluginFor("esbuild"))];
    await build({ entryPoints: { main: entry }, outdir: folder, bundle: true, plugins });
  },
  async Bun() {
    const { logs } = await globalThis.Bun.build({
      entrypoints: [entry],
      outdir: folder,
      naming: "main.js",
      format: "iife",
      sourcemap: "linked",
      plugins: await pluginFor("esbuild"),
    });
    for (const { message } of logs) console.log(message);
  },
  async Rollup() {
    const { rollup } = await import("rollup");
    const { nodeResolve } = await import("@rollup/plugin-node-resolve");
    const { transform } = await import("esbuild");
    const stripTypes = {
      name: "strip-types",
      transform: (code, id) =>
        id.endsWith(".ts") ? transform(code, { loader: "ts", sourcemap: true }) : null,
    };
    const plugins = [...(await pluginFor("rollup")), nodeResolve(), stripTypes];
    const bundle = await rollup({ input: { main: entry }, plugins });
    await bundle.write({ dir: folder, format: "cjs", sourcemap: true });
  },
};

await SET_UPS[setUp]();
