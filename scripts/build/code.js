// The package's JavaScript: ES modules, CommonJS and classic scripts.
import { join } from "node:path";
import { build, normalizePath } from "vite";
import { ROOT } from "../project.js";
import { PAGE_ENTRIES, SCRIPTS, TOOL_ENTRIES } from "./entries.js";
import { renameEvalMethod } from "./eval-method.js";
import { inlineNumbers } from "./inline-numbers.js";
import { dropRuleExamples } from "./rule-examples.js";
import { checkSyntaxFloor, ECMA_VERSION } from "./syntax-floor.js";

/** @import { BuildEnvironmentOptions, Plugin, Rolldown } from "vite" */

/** @type {Rolldown.OutputOptions} */
const EVERY_OUTPUT = {
  // With the library on the ignore list, the console links each line to its caller.
  sourcemapIgnoreList: () => true,
  // A classic script is read in its page's encoding, which need not be UTF-8.
  charset: "ascii",
};

/**
 * @param {BuildEnvironmentOptions} options
 * @param {Plugin[]} plugins
 */
const buildLibrary = (options, plugins = []) =>
  build({
    root: ROOT,
    configFile: false,
    logLevel: "warn",
    oxc: { jsx: { runtime: "automatic", importSource: "preact" } },
    plugins: [
      ...plugins,
      dropRuleExamples(),
      inlineNumbers(),
      renameEvalMethod(),
      checkSyntaxFloor(),
    ],
    build: {
      outDir: "dist/lib",
      emptyOutDir: false,
      target: `es${ECMA_VERSION}`,
      minify: false,
      sourcemap: true,
      ...options,
    },
  });

/**
 * CommonJS files end in `.js` under a package.json of their own, because some webpack set-ups
 * take a `.cjs` file for an asset.
 * @param {Rolldown.OutputOptions} [commonJs]
 * @returns {Rolldown.OutputOptions[]}
 */
const inBothFormats = (commonJs) => [
  { ...EVERY_OUTPUT, format: "es", chunkFileNames: "chunks/[name]-[hash].js" },
  {
    ...EVERY_OUTPUT,
    format: "cjs",
    exports: "named",
    entryFileNames: "cjs/[name].js",
    chunkFileNames: "cjs/chunks/[name]-[hash].js",
    ...commonJs,
  },
];

const { index: mainEntry, ...otherEntries } = PAGE_ENTRIES;

/** The main entry is built as two files, which main-entry.js joins. */
export const buildPageEntries = () =>
  buildLibrary({
    license: { fileName: "THIRD-PARTY-LICENSES.md" },
    lib: { entry: { ...otherEntries, browser: mainEntry, node: "page-lib/node/index.ts" } },
    rolldownOptions: {
      output: inBothFormats(),
      optimization: { inlineConst: { mode: "all", pass: 2 } },
    },
  });

const CALLABLE_EXPORTS = "module.exports = Object.assign(exports.default, exports);";

/** Built apart, so that no chunk is shared with a page. */
export const buildToolEntries = () =>
  buildLibrary({
    license: { fileName: "THIRD-PARTY-LICENSES-PLUGIN.md" },
    sourcemap: false,
    lib: { entry: TOOL_ENTRIES },
    rolldownOptions: {
      platform: "node",
      external: /^node:/,
      output: inBothFormats({ footer: ({ isEntry }) => (isEntry ? CALLABLE_EXPORTS : "") }),
    },
  });

export async function buildScripts() {
  for (const [fileName, entries] of Object.entries(SCRIPTS)) {
    const entry = normalizePath(join(ROOT, fileName));
    const source = entries.map((name) => `export * from "./${PAGE_ENTRIES[name]}";`).join("\n");
    /** @type {Plugin} */
    const joinEntries = {
      name: "join-entries",
      resolveId: (id) => (normalizePath(id) === entry ? entry : undefined),
      load: (id) => (id === entry ? source : undefined),
    };
    await buildLibrary(
      {
        minify: true,
        lib: { entry, name: "logtree", formats: ["iife"], fileName: () => fileName },
        rolldownOptions: { output: EVERY_OUTPUT },
      },
      [joinEntries],
    );
  }
}
