import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { build } from "vite";
import { onTestFinished } from "vitest";
import { flow } from "../../page-lib/core/state.js";
import { scope } from "../../page-lib/index.js";
import { makeTransform } from "../../page-lib/plugin/transform.js";

// As in a browser: AsyncLocalStorage would carry the scopes with or without the plugin.
const { getBuiltinModule } = process;
process.getBuiltinModule = undefined;
scope("the first scope settles how all are entered", () => {});
process.getBuiltinModule = getBuiltinModule;

/** A folder with these files, until the test ends. */
export function makeFolder(files) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "logtree-plugin-")));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, code] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), code);
  }
  return folder;
}

export const load = (code) => import(`data:text/javascript,${encodeURIComponent(code)}`);

/**
 * Builds `src/main.js` and the files beside it, in which a logger is just the name or the module
 * that it was asked for. This Node has no `using`, so that is lowered.
 */
export async function bundle(files, plugins, { root = "." } = {}) {
  const folder = makeFolder({
    "node_modules/logtree/index.js": "export const getLogger = (name) => name;",
    ...files,
  });
  const lib = { entry: "src/main.js", formats: ["es"] };
  const [{ output }] = await build({
    root: join(folder, root),
    plugins,
    configFile: false,
    logLevel: "error",
    resolve: { alias: { "@": join(folder, root, "src") } },
    build: { lib, write: false, minify: false, sourcemap: true, target: "es2022" },
  });
  const { code, map } = output[0];
  return { code, map, chunks: output.map((chunk) => chunk.code), folder, module: await load(code) };
}

/** What the plugin makes of a file of an app in `/app`, or nothing if it leaves it alone. */
export async function rewrite(code, { file = "src/main.js", options = {}, ...rest } = {}) {
  const module = { code, path: `/app/${file}`, root: "/app", resolve: async () => {}, ...rest };
  return (await makeTransform(options)(module))?.code;
}

export const currentScope = () => flow.scope?.path.at(-1).name;

export const wait = (ticks) =>
  ticks ? Promise.resolve().then(() => wait(ticks - 1)) : Promise.resolve(0);
