// What will run after the loader.
import { createRequire } from "node:module";
import { join } from "node:path";
import { inspect } from "node:util";
import { readSource } from "../files/read-source.js";

export interface Chain {
  /** From the last to run to the first. */
  loaders: { path?: string; request?: string; options?: unknown }[];
  loaderIndex: number;
  rootContext: string;
}

const TRANSPILER = /(babel|swc|esbuild)-loader/;
/** It checks the types of the text that it is handed, and the added text has none. */
const TYPE_CHECKER = /[\\/]ts-loader[\\/]/;

const laterLoaders = ({ loaders, loaderIndex }: Chain): Chain["loaders"] =>
  loaders.slice(0, loaderIndex).reverse();

export function precedesTranspiler(chain: Chain): boolean {
  const paths = laterLoaders(chain).map(({ path, request }) => path ?? request ?? "");
  return TRANSPILER.test(paths[0] ?? "") && !paths.some((path) => TYPE_CHECKER.test(path));
}

function isInstalled(name: string, folder: string): boolean {
  try {
    return !!createRequire(join(folder, "package.json")).resolve(name);
  } catch {
    return false;
  }
}

const TURNS_COMPILER_ON = /reactCompiler\b(?!["']?\s*:\s*(false|undefined))/;

const nextConfigIn = (folder: string): string =>
  ["js", "mjs", "ts", "mts"].map((type) => readSource(join(folder, `next.config.${type}`))).join();

export function mayPrecedeReactCompiler(chain: Chain): boolean {
  const laterOptions = laterLoaders(chain).map(({ options }) => options);
  // Turbopack runs its own compilers after every loader, and does not list them.
  const isTurbopack = !!process.env.TURBOPACK;
  if (laterOptions.length === 0 && !isTurbopack) return false;
  // Where the compiler is built into the tool, only the settings tell of it.
  const settings = isTurbopack
    ? nextConfigIn(chain.rootContext)
    : inspect(laterOptions, { depth: 6 });
  return (
    TURNS_COMPILER_ON.test(settings) ||
    isInstalled("babel-plugin-react-compiler", chain.rootContext)
  );
}
