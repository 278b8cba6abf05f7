import { build } from "esbuild";

await build({
  entryPoints: ["main.js"],
  outdir: "dist",
  bundle: true,
  format: "esm",
  // As Angular's own builder does, so that zone.js sees every `await`, the library's too.
  supported: { "async-await": false },
});
