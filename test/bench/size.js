// What an app pays for `getLogger` alone: the console handler, redaction and the panel's bridge.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "vite";

/** In bytes, minified and gzipped. CI fails above it. */
export const SIZE_CEILING = 38_000;

export async function bundle(source) {
  const root = mkdtempSync(join(tmpdir(), "logtree-size-"));
  try {
    writeFileSync(join(root, "app.js"), source);
    const lib = resolve(import.meta.dirname, "../../dist/lib");
    const { output } = await build({
      root,
      configFile: false,
      logLevel: "error",
      resolve: {
        alias: [
          { find: /^logtree$/, replacement: `${lib}/index.js` },
          { find: /^logtree\/(.*)/, replacement: `${lib}/$1.js` },
        ],
      },
      build: {
        write: false,
        modulePreload: false,
        rolldownOptions: { input: join(root, "app.js") },
      },
    });
    const code = output.map((chunk) => chunk.code).join("");
    return { code, bytes: gzipSync(code, { level: 9 }).length };
  } finally {
    rmSync(root, { recursive: true });
  }
}

export const coreBundle = () =>
  bundle('import { getLogger } from "logtree"; getLogger("app").warn("hello");');

if (process.argv[1] === import.meta.filename) {
  const { bytes } = await coreBundle();
  console.log(`getLogger alone: ${bytes} bytes min+gzip. CI fails above ${SIZE_CEILING}.`);
  process.exitCode = bytes > SIZE_CEILING ? 1 : 0;
}
