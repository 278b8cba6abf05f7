// Runs before anything is installed, so it imports only Node's own modules.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";

export const ROOT = resolve(import.meta.dirname, "..");

/** @param {unknown} error */
export const messageOf = (error) => (error instanceof Error ? error.message : String(error));

/**
 * Runs a command in the project's root. Ends this process too if the command fails.
 * @param {string} command
 * @param {string[]} args
 * @param {import("node:child_process").SpawnSyncOptions} options
 */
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

/** @param {string[]} path */
const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), "utf8"));

/** Installs the development packages, unless each is there in its locked version. */
export function installIfNeeded() {
  const locked = readJson("package-lock.json").packages;
  /** @param {string} name */
  const isInstalled = (name) =>
    existsSync(join(ROOT, "node_modules", name, "package.json")) &&
    readJson("node_modules", name, "package.json").version ===
      locked[`node_modules/${name}`].version;
  if (Object.keys(locked[""].devDependencies).every(isInstalled)) return;
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}
