// The package's types, for ES modules and for CommonJS. They are bundled so that they hold only
// what is public: the internals need a newer TypeScript and more of its `lib` than an app may have.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { ROOT, run } from "../prepare.js";
import { PAGE_ENTRIES, TOOL_ENTRIES } from "./entries.js";

const EMITTED = join(ROOT, "dist/declarations");

/** With `#private`, a class of the CommonJS types would not fit the same class of the others. */
const dropPrivateBrands = {
  name: "drop-private-brands",
  renderChunk: (code) => code.replace(/^ *#private;\n/gm, ""),
};

/** Turns `export { plugin as default }` into the `export =` that describes a callable module. */
const callableExports = {
  name: "callable-exports",
  renderChunk(code, { isEntry, name }) {
    if (!isEntry || !(name in TOOL_ENTRIES)) return code;
    const exports = [...code.matchAll(/^export (?:type )?\{(.*)\}.*;$/gm)];
    const [, plugin] = /(\w+) as default/.exec(exports.map(([, names]) => names).join());
    const rest = exports.reduce((text, [statement]) => text.replace(statement, ""), code);
    const members = exports.map(([, names]) => `export {${names}};`).join(" ");
    return `${rest.trimEnd()}\n\ndeclare namespace ${plugin} { ${members} }\nexport = ${plugin};\n`;
  },
};

export async function buildTypes() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.lib.json"]);
  for (const entries of [PAGE_ENTRIES, TOOL_ENTRIES]) {
    const input = Object.entries(entries).map(([name, source]) => [
      name,
      join(EMITTED, source.replace(/\.ts$/, ".d.ts")),
    ]);
    const bundle = await rollup({ input: Object.fromEntries(input), plugins: [dts()] });
    const write = (dir, plugins) =>
      bundle.write({
        dir: join(ROOT, dir),
        banner: '/// <reference lib="es2015" />',
        entryFileNames: "[name].d.ts",
        chunkFileNames: "chunks/types-[hash].d.ts",
        minifyInternalExports: false,
        plugins,
      });
    await write("dist/lib", [dropPrivateBrands]);
    await write("dist/lib/cjs", [dropPrivateBrands, callableExports]);
  }
  rmSync(EMITTED, { recursive: true });
}
