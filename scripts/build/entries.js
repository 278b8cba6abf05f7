// The package's entries. `exports` and `typesVersions` in package.json name the same ones.

/** What runs in a page. */
export const PAGE_ENTRIES = {
  index: "page-lib/index.ts",
  config: "page-lib/config/index.ts",
  files: "page-lib/files/index.ts",
  remote: "page-lib/remote/index.ts",
  testing: "page-lib/testing/index.ts",
  panel: "extension/embed/index.ts",
};

/** What runs in a build tool. Each has a default export, which is also what `require` gives. */
export const TOOL_ENTRIES = {
  vite: "page-lib/plugin/vite.ts",
  webpack: "page-lib/plugin/webpack.ts",
  rspack: "page-lib/plugin/rspack.ts",
  esbuild: "page-lib/plugin/esbuild.ts",
  rollup: "page-lib/plugin/rollup.ts",
  loader: "page-lib/plugin/loader.ts",
};

/**
 * Classic scripts, and the entries that each puts on the global `logtree`.
 * @type {Record<string, (keyof typeof PAGE_ENTRIES)[]>}
 */
export const SCRIPTS = {
  "logtree.min.js": ["index", "config", "files", "remote"],
  "logtree-with-panel.min.js": ["index", "config", "files", "remote", "panel"],
};
