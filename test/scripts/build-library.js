import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildPageEntries, buildScripts, buildToolEntries } from "./build/code.js";
import { buildTypes } from "./build/types.js";
import { ROOT } from "./prepare.js";

rmSync(join(ROOT, "dist/lib"), { recursive: true, force: true });
await buildPageEntries();
await buildToolEntries();
await buildScripts();
await buildTypes();
writeFileSync(join(ROOT, "dist/lib/cjs/package.json"), '{ "type": "commonjs" }\n');
