// Each release's own library tests, unedited, against today's build in dist/lib.
import { cpSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { expectedFailuresOf, LISTED_RELEASES } from "./expected-failures.js";
import { RELEASES } from "./releases.js";
import { buildRelease } from "./support/build.js";
import { checkOutWithTodaysLibrary, runOwnTests } from "./support/own-tests.js";
import { problemsWith } from "./support/verdict.js";

const RUN_TIMEOUT = 1_200_000;

/** These test only the release's panel or its internal modules, and would never reach today's build. */
const NOT_LIBRARY_TESTS = "**/{panel-*,query,shipper}.test.js";

/** The projects whose tests run in Node. A release need not have both. */
const NODE_PROJECTS = ["--project=unit", "--project=package"];

/** The browser tests that are about the library. A release need not have them all. */
const BROWSER_TESTS = ["call-sites", "capture", "files", "frameworks", "host-page", "remote"].map(
  (name) => `test/e2e/${name}.test.js`,
);

const idsOf = (tests) => tests.map(({ id }) => id);
const fileOf = (id) => id.split(" > ")[0];

test("the list of expected failures names only releases", () => {
  expect(RELEASES.map(({ name }) => name)).toEqual(
    expect.arrayContaining([...new Set(LISTED_RELEASES)]),
  );
});

describe.each(RELEASES)("the tests of $name", { timeout: RUN_TIMEOUT }, (release) => {
  const listed = expectedFailuresOf(release);

  test("its unit tests pass, except exactly the listed ones", async () => {
    const folder = await checkOutWithTodaysLibrary(release, "unit-tests");
    const results = await runOwnTests(folder, [...NODE_PROJECTS, `--exclude=${NOT_LIBRARY_TESTS}`]);
    const mayFail = idsOf(listed.filter(({ inBrowsers }) => !inBrowsers));
    expect(problemsWith(results, mayFail)).toEqual([]);
  });

  test("its library's browser tests pass, with its own extension", async () => {
    const built = await buildRelease(release);
    const folder = await checkOutWithTodaysLibrary(release, "browser-tests");
    for (const extension of ["chrome", "firefox"]) {
      cpSync(join(built, extension), join(folder, "dist", extension), { recursive: true });
    }
    const results = await runOwnTests(folder, BROWSER_TESTS);
    const mayFail = idsOf(listed.filter(({ inBrowsers }) => inBrowsers));
    expect(problemsWith(results, mayFail)).toEqual([]);
  });

  const pageTests = idsOf(listed.filter(({ passesInPage }) => passesInPage));
  if (pageTests.length > 0) {
    test("those that use Node to stand in for a page pass with a page's library", async () => {
      const folder = await checkOutWithTodaysLibrary(release, "page-tests", { asInPage: true });
      const files = new Set(pageTests.map((id) => `test/unit/${fileOf(id)}`));
      const results = await runOwnTests(folder, ["--project=unit", ...files]);
      const wanted = results.filter(({ id }) => pageTests.includes(id));
      expect(problemsWith(wanted, [])).toEqual([]);
      expect(idsOf(wanted).toSorted()).toEqual(pageTests.toSorted());
    });
  }
});
