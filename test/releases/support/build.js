import { existsSync, renameSync, rmSync, symlinkSync, unlinkSync } from "node:fs";
import { join } from "node:path";
import { runCommand } from "./commands.js";
import { extractCommit, requireCommit, ROOT } from "./history.js";

/** How long a hook may wait for a release that has not been built yet. */
export const BUILD_TIMEOUT = 900_000;

/** Git, the linter and the formatter all ignore dist/. */
export const cacheOf = (release) => join(ROOT, "dist/releases", release.commit);

export function linkTodaysPackages(folder) {
  symlinkSync(join(ROOT, "node_modules"), join(folder, "node_modules"), "junction");
}

/** Builds with today's packages, which needs no network, or else with the release's own. */
async function buildIn(folder) {
  const npm = (...args) => runCommand("npm", args, folder);
  linkTodaysPackages(folder);
  try {
    await npm("run", "build");
  } catch (error) {
    console.warn(`Installing a release's own packages, as today's did not build it: ${error}`);
    unlinkSync(join(folder, "node_modules"));
    await npm("ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
    await npm("run", "build");
  }
}

/** Returns the release's own dist folder, with lib, chrome and firefox. It is built only once. */
export async function buildRelease(release) {
  // A warm cache must not hide that a fresh run in this clone would fail.
  await requireCommit(release.commit);
  const built = join(cacheOf(release), "built");
  if (existsSync(built)) return built;

  const source = join(cacheOf(release), `building-${process.pid}`);
  try {
    await extractCommit(release.commit, source);
    await buildIn(source);
    // The folder appears whole or not at all, so an interrupted build is never taken for a good one.
    if (!existsSync(built)) renameSync(join(source, "dist"), built);
  } finally {
    rmSync(source, { recursive: true, force: true });
  }
  return built;
}
