import { rmSync } from "node:fs";
import { join } from "node:path";
import { buildPageEntries, buildScripts, buildToolEntries } from "./build/code.js";
import { writeMainEntry } from "./build/main-entry.js";
import { buildTypes } from "./build/types.js";
import { ROOT } from "./project.js";

rmSync(join(ROOT, "dist/lib"), { recursive: true, force: true });
await buildPageEntries();
await buildToolEntries();
await buildScripts();
await buildTypes();
writeMainEntry();
