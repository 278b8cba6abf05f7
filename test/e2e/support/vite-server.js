import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { createServer } from "vite";
import { onTestFinished } from "vitest";
import logtree from "../../../page-lib/plugin/vite.js";
import { ROOT } from "../../../scripts/project.js";

/** A real Vite development server with the plugin, on these files, until the test ends. */
export async function serveWithVite(files, serverOptions) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "logtree-dev-")));
  const write = (path, code) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), code);
  };
  for (const file of Object.entries({
    "index.html": '<script type="module" src="/src/main.js"></script>',
    ...files,
  }))
    write(...file);
  mkdirSync(join(root, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(root, "node_modules/logtree"), "junction");
  const plugins = [logtree({ dependencies: ["slow-sdk"] })];
  const server = await createServer({
    root,
    plugins,
    configFile: false,
    logLevel: "error",
    server: { port: 0, host: "127.0.0.1", fs: { allow: [root, ROOT] }, ...serverOptions },
  });
  const requests = [];
  server.httpServer.prependListener("request", ({ url }) => requests.push(url));
  await server.listen();
  onTestFinished(() => server.close().finally(() => rmSync(root, { recursive: true })));
  return { url: server.resolvedUrls.local[0], write, requests };
}
