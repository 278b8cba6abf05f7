import logtree from "logtree/vite";
import { defineConfig } from "vite";

export default defineConfig({
  base: "./",
  plugins: [logtree()],
  build: { sourcemap: true },
});
