// node scripts/test.js SUITE [vitest's arguments]
// Prepares only what the test files that will run need, and then runs vitest.
import { requireBrowsers, requireClickHouse, requireWebKit } from "./browsers/find.js";
import { buildIfNeeded } from "./build-if-needed.js";
import { installIfNeeded, ROOT, run } from "./project.js";

/**
 * The projects of vitest.config.js, and what has to be done before each can run.
 * @type {Record<string, (() => void)[]>}
 */
const PREPARATIONS = {
  unit: [],
  package: [buildIfNeeded],
  e2e: [buildIfNeeded, requireBrowsers],
  long: [buildIfNeeded, requireBrowsers],
  toolchains: [buildIfNeeded, requireBrowsers, requireWebKit, requireClickHouse],
  releases: [buildIfNeeded, requireBrowsers],
};

/** @type {Record<string, string[]>} */
const SUITES = {
  unit: ["unit"],
  main: ["unit", "package", "e2e"],
  toolchains: ["toolchains"],
  all: Object.keys(PREPARATIONS),
};

const [suite = "", ...args] = process.argv.slice(2);
const inSuite = SUITES[suite];
if (!inSuite) throw new Error(`No suite "${suite}". There are: ${Object.keys(SUITES).join(", ")}.`);

installIfNeeded();
const { createVitest, parseCLI } = await import("vitest/node");
const { filter, options } = parseCLI(["vitest", ...args]);

// A name finds the long browser suites too, as in `npm test -- soak`.
const defaults = suite === "main" && filter.length ? [...inSuite, "long"] : inSuite;
const projects = [options.project ?? defaults].flat();

const vitest = await createVitest("test", { root: ROOT, project: projects, watch: false });
const files = await vitest.globTestSpecifications(filter.map((name) => name.replace(/:\d+$/, "")));
await vitest.close();
const steps = new Set(files.flatMap(({ project }) => PREPARATIONS[project.name] ?? []));
for (const prepare of steps) prepare();

run(process.execPath, [
  "node_modules/vitest/vitest.mjs",
  options.watch ? "watch" : "run",
  ...(options.project ? [] : projects.map((name) => `--project=${name}`)),
  ...args,
]);
