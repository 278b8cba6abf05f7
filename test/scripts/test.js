import { requireBrowsers } from "../browsers/find.js";
import { installAndBuild, run } from "./prepare.js";

installAndBuild();
requireBrowsers();
run(process.execPath, ["node_modules/vitest/vitest.mjs", "run", ...process.argv.slice(2)]);
