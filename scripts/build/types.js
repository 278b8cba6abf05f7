// The package's types, for ES modules and for CommonJS. They are bundled so that they hold only
// what is public: the internals need a newer TypeScript and more of its `lib` than an app may have.
import { rmSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { ROOT, run } from "../project.js";
import { PAGE_ENTRIES, TOOL_ENTRIES } from "./entries.js";

/** @import { OutputPlugin, Plugin } from "rollup" */

const EMITTED = join(ROOT, "dist/declarations");

/**
 * With `#private`, a class of the CommonJS types would not fit the same class of the others.
 * @type {OutputPlugin}
 */
const dropPrivateBrands = {
  name: "drop-private-brands",
  renderChunk: (code) => code.replace(/^ *#private;\n/gm, ""),
};

/**
 * Turns `export { plugin as default }` into the `export =` that describes a callable module.
 * @type {OutputPlugin}
 */
const callableExports = {
  name: "callable-exports",
  renderChunk(code, { isEntry, name }) {
    if (!isEntry || !(name in TOOL_ENTRIES)) return code;
    const exports = [...code.matchAll(/^export (?:type )?\{(.*)\}.*;$/gm)];
    const [, plugin] = /(\w+) as default/.exec(exports.map(([, names]) => names).join()) ?? [];
    if (!plugin) this.error(`The entry "${name}" has no default export`);
    const rest = exports.reduce((text, [statement]) => text.replace(statement, ""), code);
    const members = exports.map(([, names]) => `export {${names}};`).join(" ");
    return `${rest.trimEnd()}\n\ndeclare namespace ${plugin} { ${members} }\nexport = ${plugin};\n`;
  },
};

/** @param {string} source */
const declarationsOf = (source) => join(EMITTED, source.replace(/\.ts$/, ".d.ts"));

/**
 * Returns the modules that went into it. Those in `shared` are imported from the main entry.
 * @param {string} name
 * @param {string} source
 * @param {string[]} shared
 */
async function bundleEntry(name, source, shared = []) {
  /** @type {Plugin} */
  const importFromMain = {
    name: "import-from-main",
    resolveId: (path, importer) =>
      importer && shared.includes(join(importer, "..", path.replace(/js$/, "d.ts")))
        ? { id: "./index.js", external: "absolute" }
        : undefined,
  };
  const bundle = await rollup({
    input: { [name]: declarationsOf(source) },
    plugins: [importFromMain, dts()],
  });
  /**
   * @param {string} folder
   * @param {OutputPlugin[]} plugins
   */
  const write = (folder, plugins) =>
    bundle.write({
      dir: join(ROOT, folder),
      entryFileNames: "[name].d.ts",
      banner: '/// <reference lib="es2015" />',
      plugins,
    });
  await write("dist/lib/cjs", [dropPrivateBrands, callableExports]);
  const { output } = await write("dist/lib", [dropPrivateBrands]);
  return Object.entries(output[0].modules).flatMap(([id, { code }]) => (code ? [id] : []));
}

/** One file an entry, and no chunks: TypeScript 5.0 cannot name a type that lives in one. */
export async function buildTypes() {
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "tsconfig.lib.json"]);
  const { index, ...others } = PAGE_ENTRIES;
  const shared = await bundleEntry("index", index);
  for (const [name, source] of Object.entries(others)) await bundleEntry(name, source, shared);
  for (const [name, source] of Object.entries(TOOL_ENTRIES)) await bundleEntry(name, source);
  rmSync(EMITTED, { recursive: true });
}
