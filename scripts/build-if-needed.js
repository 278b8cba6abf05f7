// Lets one build serve many runs. It compares contents, because times of change say little after
// a checkout, and it covers the output too, because `npm run build:lib` writes there by itself.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fingerprint, listFiles } from "./fingerprint.js";
import { ROOT, run } from "./project.js";

const HALVES = [
  {
    name: "library",
    script: "build:lib",
    inputs: ["page-lib", "scripts/build", "scripts/build-library.js", "tsconfig.lib.json"],
    outputs: ["dist/lib"],
  },
  {
    name: "extension",
    script: "build:extension",
    inputs: ["manifest.json", "vite.config.ts"],
    outputs: ["dist/chrome", "dist/firefox"],
  },
];

/** The library has the panel in it too, for `mountPanel`. */
const INPUTS_OF_BOTH = [
  "shared",
  "extension",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
];

/** @param {string[]} paths */
const fingerprintOf = (paths) => fingerprint(paths.flatMap((path) => listFiles(join(ROOT, path))));

/** Builds the library and the extension, each unless it was last built from the same files. */
export function buildIfNeeded() {
  mkdirSync(join(ROOT, "dist/stamps"), { recursive: true });
  for (const { name, script, inputs, outputs } of HALVES) {
    const stampFile = join(ROOT, "dist/stamps", name);
    // Taken before the build, so that a file saved during it counts as changed next time.
    const source = fingerprintOf([...INPUTS_OF_BOTH, ...inputs]);
    const stamp = () => `${source} ${fingerprintOf(outputs)}\n`;
    if (existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp()) continue;
    console.log(`Building the ${name}…`);
    run("npm", ["run", "--silent", script], { stdio: "pipe" });
    writeFileSync(stampFile, stamp());
  }
}
