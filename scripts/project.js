// Runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");

/** Ends this process too if the command fails. */
export function run(command, args, options = {}) {
  const shell = process.platform === "win32" && command === "npm";
  const { status, error, stdout, stderr } = spawnSync(command, args, {
    cwd: ROOT,
    stdio: "inherit",
    shell,
    ...options,
  });
  if (error) console.error(`Could not run ${command}: ${error.message}`);
  if (status === 0) return;
  console.error(`${stdout ?? ""}${stderr ?? ""}`);
  process.exit(status ?? 1);
}

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

export function installAndBuild() {
  const locked = readJson("package-lock.json").packages;
  const isInstalled = (name) =>
    existsSync(join(ROOT, "node_modules", name, "package.json")) &&
    readJson("node_modules", name, "package.json").version ===
      locked[`node_modules/${name}`].version;
  if (!Object.keys(locked[""].devDependencies).every(isInstalled)) {
    run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
  }
  console.log("Building the library and the extension…");
  run("npm", ["run", "--silent", "build"], { stdio: "pipe" });
}

/** Runs these projects of vitest.config.js, unless the command line names its own. */
export function runTests(projects) {
  const args = process.argv.slice(2);
  const isChosen = args.some((arg) => arg.startsWith("--project"));
  const defaults = isChosen ? [] : projects.map((name) => `--project=${name}`);
  run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...defaults, ...args]);
}
