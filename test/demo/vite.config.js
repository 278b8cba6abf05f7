import logtree from "logtree/vite";
import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  plugins: [logtree()],
  build: {
    sourcemap: true,
    // An installed library is ignore-listed for being in node_modules, which this one is not.
    rolldownOptions: { output: { sourcemapIgnoreList: (path) => !path.startsWith("../../src/") } },
  },
});
