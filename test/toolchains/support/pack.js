import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { run } from "../../../scripts/project.js";

/** Packs the library, which is built already, once for all projects. */
export default function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), "logtree-pack-"));
  run("npm", ["pack", "--ignore-scripts", "--pack-destination", folder], { stdio: "pipe" });
  provide("tarball", join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true });
}
