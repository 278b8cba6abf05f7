import { build } from "esbuild";
import logtree from "logtree/esbuild";

await build({
  entryPoints: ["worker.js"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  platform: "neutral",
  conditions: ["workerd", "worker", "browser"],
  plugins: process.argv.includes("--plugin") ? [logtree()] : [],
});
