// Prints, for each way to import the library and each platform, whether the bundle has Node's code.
import { readFileSync } from "node:fs";
import { promisify } from "node:util";
import { build } from "esbuild";
import webpack from "webpack";

const BUNDLERS = {
  esbuild: (entry, platform) =>
    build({ entryPoints: [entry], platform, bundle: true, outfile: "dist/main.js" }),
  async webpack(entry, platform) {
    const target = platform === "browser" ? "web" : "node";
    const stats = await promisify(webpack)({ entry: `./${entry}`, target, mode: "none" });
    if (stats.hasErrors() || stats.hasWarnings()) throw new Error(stats.toString());
  },
};

const report = {};
for (const platform of ["browser", "node"]) {
  for (const entry of ["by-name.js", "by-path.js", "by-require.cjs"]) {
    await BUNDLERS[process.argv[2]](entry, platform);
    report[`${entry} for ${platform}`] = readFileSync("dist/main.js", "utf8").includes(
      "writableNeedDrain",
    );
  }
}
console.log(JSON.stringify(report));
