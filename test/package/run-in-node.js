import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { ROOT } from "../../scripts/project.js";

/** The lines that a module prints in a process of its own, where `logtree` is the built package. */
export async function runInNode(code, flags = []) {
  const args = [...flags, "--input-type=module", "--eval", code];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT });
  return stdout.trim().split("\n");
}
