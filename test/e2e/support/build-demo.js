import { join } from "node:path";
import { build } from "vite";
import { ROOT } from "../../../scripts/project.js";

export default async function buildDemo() {
  await build({ root: join(ROOT, "test/demo"), logLevel: "warn" });
}
