// The demo on the library's source, for `npm run dev`. Nothing has to be built, and a saved change
// reloads the page.
import { join } from "node:path";
import { defineConfig } from "vite";
import logtree from "../../page-lib/plugin/vite.ts";
import { PAGE_ENTRIES } from "../../scripts/build/entries.js";

const ROOT = join(import.meta.dirname, "../..");
const NOT_THE_APP = /(^|[\\/])(page-lib|shared|extension|node_modules)[\\/]/;

export default defineConfig({
  cacheDir: join(ROOT, "dist/dev/cache"),
  // An installed library is left alone and ignore-listed for being in node_modules.
  plugins: [logtree({ include: "src" })],
  server: { sourcemapIgnoreList: (path) => NOT_THE_APP.test(path) },
  resolve: {
    alias: Object.entries(PAGE_ENTRIES).map(([name, source]) => ({
      find: new RegExp(name === "index" ? "^logtree$" : `^logtree/${name}$`),
      replacement: join(ROOT, source),
    })),
  },
});
