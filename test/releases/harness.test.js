// The suite must fail loudly when it cannot do its job.
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, onTestFinished, test } from "vitest";
import { RELEASES } from "./releases.js";
import { runCommand } from "./support/commands.js";
import { requireCommit, ROOT } from "./support/history.js";
import { problemsWith } from "./support/verdict.js";

describe("where the history is missing", () => {
  const [{ commit }] = RELEASES;

  function makeFolder() {
    const folder = mkdtempSync(join(tmpdir(), "logtree-history-"));
    onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  }

  test("a folder with no .git is told to clone", async () => {
    await expect(requireCommit(commit, makeFolder())).rejects.toThrow('"git clone"');
  });

  test("a shallow clone is told a command that cures it", async () => {
    await requireCommit(commit);
    const folder = makeFolder();
    const git = (...args) => runCommand("git", args, folder);
    await git("clone", "--depth=1", "--no-checkout", pathToFileURL(ROOT).href, ".");
    await expect(requireCommit(commit, folder)).rejects.toThrow('"git fetch --unshallow"');
    await git("fetch", "--unshallow");
    await expect(requireCommit(commit, folder)).resolves.toBeUndefined();
  });
});

describe("the list of expected failures", () => {
  const result = (id, state) => ({ id, state, error: "why" });

  test("excuses a listed failure", () => {
    expect(problemsWith([result("a", "passed"), result("b", "failed")], ["b"])).toEqual([]);
  });

  test.each([
    ["A released test did not pass (failed): a\nwhy", [result("a", "failed")], []],
    ["A released test did not pass (skipped): a\nwhy", [result("a", "skipped")], []],
    ["A listed test no longer fails: a", [result("a", "passed")], ["a"]],
    ["A listed test does not exist: b", [result("a", "passed")], ["b"]],
    ["No test ran.", [], []],
  ])("reports %j", (problem, results, listed) => {
    expect(problemsWith(results, listed)).toEqual([problem]);
  });
});
