import { mkdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { runCommand } from "./commands.js";

export const ROOT = resolve(import.meta.dirname, "../../..");

/** Throws, and says how to fetch the history, unless the repository has this commit. */
export async function requireCommit(commit, repository = ROOT) {
  try {
    await runCommand("git", ["cat-file", "-e", `${commit}^{commit}`], repository);
  } catch (cause) {
    const lines = [
      `The released commit ${commit} is not in the git history of ${repository}.`,
      'In a shallow clone, run "git fetch --unshallow".',
      'If there is no .git folder, install git and get the project with "git clone".',
      '"npm test" does not need the history.',
    ];
    throw new Error(lines.join("\n"), { cause });
  }
}

/** Replaces `folder` with the files of a commit. The repository's index and HEAD are not touched. */
export async function extractCommit(commit, folder) {
  await requireCommit(commit);
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  const archive = join(folder, "commit.tar");
  await runCommand("git", ["archive", `--output=${archive}`, commit], ROOT);
  await runCommand("tar", ["-xf", "commit.tar"], folder);
  rmSync(archive);
}

/** Returns the text of one file as it was at a commit. */
export async function readFromCommit(commit, path) {
  await requireCommit(commit);
  return runCommand("git", ["show", `${commit}:${path}`], ROOT);
}
