// scripts/test.js says which command runs which of these projects, and what each needs first.
import { defineConfig } from "vitest/config";

/** Browser suites that try faults, odd surroundings or heavy load. `npm test` leaves them out. */
const LONG_SUITES = [
  "detail-jobs",
  "dev-command",
  "edited-files",
  "farewells",
  "host-page",
  "hostile-page",
  "list-jobs",
  "page-states",
  "persist",
  "room",
  "row-layout",
  "shared-browsers",
  "soak",
  "surroundings",
  "undetectable",
].map((name) => `test/e2e/${name}.test.js`);

const IN_NODE = { maxWorkers: 2, testTimeout: 60_000 };

const IN_BROWSERS = {
  globalSetup: "test/e2e/support/build-demo.js",
  // A browser test mostly waits, so two at once are faster even on two cores.
  maxWorkers: 2,
  // Files then share their worker's browsers. See test/e2e/support/shared-browsers.js.
  isolate: false,
  testTimeout: 180_000,
  hookTimeout: 120_000,
  expect: { poll: { timeout: 30_000, interval: 50 } },
};

/** These install and build other projects. */
const ONE_AT_A_TIME = { fileParallelism: false, testTimeout: 600_000, hookTimeout: 900_000 };

/** @type {import("vitest/node").ProjectConfig[]} */
const PROJECTS = [
  // Threads start faster than processes. Each file still gets its own, because the library's state
  // is on the global object, and some files change that object before they import the library.
  { name: "unit", include: ["test/unit/**/*.test.js"], pool: "threads", ...IN_NODE },
  { name: "package", include: ["test/package/*.test.js"], ...IN_NODE },
  { name: "e2e", include: ["test/e2e/**/*.test.js"], exclude: LONG_SUITES, ...IN_BROWSERS },
  { name: "long", include: LONG_SUITES, ...IN_BROWSERS },
  {
    name: "toolchains",
    include: ["test/toolchains/*.test.js"],
    globalSetup: "test/toolchains/support/pack.js",
    expect: { poll: { timeout: 90_000, interval: 100 } },
    ...ONE_AT_A_TIME,
  },
  {
    name: "releases",
    include: ["test/releases/*.test.js"],
    expect: IN_BROWSERS.expect,
    ...ONE_AT_A_TIME,
  },
];

export default defineConfig({
  test: {
    // The projects run one after another, the quickest first.
    projects: PROJECTS.map((project, groupOrder) => ({
      test: { ...project, sequence: { groupOrder } },
    })),
  },
});
