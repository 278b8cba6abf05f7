// Runs a release's own tests, unedited, with today's build in the place of its library.
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { cacheOf, linkTodaysPackages } from "./build.js";
import { runCommand } from "./commands.js";
import { extractCommit, ROOT } from "./history.js";
import { RESULTS_FILE } from "./results-reporter.js";

const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const toPosix = (path) => path.replaceAll("\\", "/");

/** Where the releases keep the source of an entry of `exports`, such as "./config". */
function sourcesOf(entry) {
  if (entry === ".") return ["page-lib/index.ts"];
  if (entry === "./panel") return ["extension/embed/index.ts"];
  return [`page-lib/${entry}/index.ts`, `page-lib/plugin/${entry}.ts`];
}

/** Replaces the source of each public entry with a re-export of today's built entry. */
function pointEntriesAtToday(folder, asInPage) {
  const today = readJson(ROOT, "package.json").exports;
  for (const entry of Object.keys(readJson(folder, "package.json").exports)) {
    if (entry === "./package.json") continue;
    if (!today[entry]) throw new Error(`The released entry "${entry}" is gone from package.json`);
    const source = sourcesOf(entry)
      .map((path) => join(folder, path))
      .find((path) => existsSync(path));
    if (!source) throw new Error(`Add the source file of the entry "${entry}" to sourcesOf()`);

    const built = (asInPage && today[entry].browser?.default) || today[entry].default;
    const target = toPosix(relative(dirname(source), join(folder, built)));
    const hasDefault = /^export default /m.test(readFileSync(source, "utf8"));
    const lines = [`export * from "${target}";`];
    if (hasDefault) lines.push(`export { default } from "${target}";`);
    // Without this function the library cannot find AsyncLocalStorage, which a page does not have.
    if (asInPage && entry === ".") lines.push("process.getBuiltinModule = undefined;");
    writeFileSync(source, lines.join("\n"));
  }
}

/**
 * A few tests read the state that all copies on a page share, through the release's own module.
 * The first copy to load creates that state, and that has to be today's.
 */
function loadTodayFirst(folder) {
  const file = join(folder, "page-lib/core/state.ts");
  writeFileSync(file, `import "../index.js";\n${readFileSync(file, "utf8")}`);
}

/**
 * Returns a fresh copy of the release in which every way to the library leads to today's build.
 * With `asInPage`, its tests get the library that a page gets, without the support for Node.
 */
export async function checkOutWithTodaysLibrary(release, folderName, { asInPage = false } = {}) {
  if (!existsSync(join(ROOT, "dist/lib/index.js"))) {
    throw new Error('Today\'s library is not built. Run "npm run build" first.');
  }
  const folder = join(cacheOf(release), folderName);
  await extractCommit(release.commit, folder);
  linkTodaysPackages(folder);
  pointEntriesAtToday(folder, asInPage);
  loadTodayFirst(folder);
  // Some tests read dist/lib, or import "logtree" in a process of their own.
  cpSync(join(ROOT, "dist/lib"), join(folder, "dist/lib"), { recursive: true });
  cpSync(join(ROOT, "package.json"), join(folder, "package.json"));
  return folder;
}

/**
 * Runs the release's Vitest with these arguments. Returns `{ id, state, error }` for each test, where
 * the id is "file > suite > test". An error outside any test counts as a failed test.
 */
export async function runOwnTests(folder, args) {
  const vitest = join(ROOT, "node_modules/vitest/vitest.mjs");
  const reporter = join(import.meta.dirname, "results-reporter.js");
  const results = join(folder, RESULTS_FILE);
  rmSync(results, { force: true });
  // A released test cannot be repaired, and some depend on the clock or on a quiet machine.
  const options = ["--retry=1", `--reporter=${reporter}`];
  try {
    await runCommand(process.execPath, [vitest, "run", ...options, ...args], folder);
  } catch (error) {
    // Failed tests are for the caller to judge. Only a run without results is an error here.
    if (!existsSync(results)) throw error;
  }
  return readJson(results);
}
