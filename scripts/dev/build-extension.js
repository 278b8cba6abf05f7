import { execFile } from "node:child_process";
import { basename, join } from "node:path";
import { promisify } from "node:util";
import { fingerprint, listFiles } from "../fingerprint.js";
import { ROOT } from "../project.js";

/** Apart from `dist/chrome` and `dist/firefox`, so that tests can run at the same time. */
export const DEV_BUILDS = join(ROOT, "dist/dev");

/**
 * Builds the extension, unminified. If that fails, the last build stays, and the error has Vite's output.
 * @param {"chrome" | "firefox"} target
 */
export async function buildExtension(target) {
  const outDir = join(DEV_BUILDS, target);
  const options = [`--mode=${target}`, `--outDir=${outDir}`, "--minify=false", "--logLevel=error"];
  // In a process of its own, because the demo's server has set NODE_ENV in this one.
  await promisify(execFile)(
    process.execPath,
    ["node_modules/vite/bin/vite.js", "build", ...options],
    {
      cwd: ROOT,
      env: { ...process.env, NODE_ENV: "production" },
    },
  );
}

/**
 * Fingerprints of a build's panel, which a browser reads anew when the panel reloads, and of the
 * rest, which it reads when the extension is installed.
 * @param {"chrome" | "firefox"} target
 */
export function describeBuild(target) {
  const files = listFiles(join(DEV_BUILDS, target)).filter((file) => !file.endsWith(".md"));
  const panel = files.filter((file) => basename(file).startsWith("panel"));
  return {
    panel: fingerprint(panel),
    rest: fingerprint(files.filter((file) => !panel.includes(file))),
  };
}
