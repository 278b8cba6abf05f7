import { join } from "node:path";
import { createServer } from "vite";
import { ROOT } from "./project.js";

/**
 * Starts Vite's development server on the demo shop.
 * @param {import("vite").InlineConfig} [config]
 */
export async function serveDemo(config) {
  const server = await createServer({ root: join(ROOT, "test/demo"), logLevel: "warn", ...config });
  await server.listen();
  const url = server.resolvedUrls?.local[0];
  if (!url) throw new Error("The demo's server has no local address");
  return { server, url };
}
