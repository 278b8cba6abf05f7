import { isAbsolute } from "node:path";
import type { LogtreePluginOptions } from "../options.js";
import { installedPackageOf } from "./packages.js";
import { matcherFor } from "./patterns.js";
import { readSource } from "./read-source.js";

export const SCRIPT_FILE = /\.([cm]?[jt]sx?|vue|svelte|astro)$/;
const SCRIPT_IN_PAGE = /html-proxy.*\.js$/;
const NOT_A_SCRIPT = /[?&](raw|url|type=style)\b/;
const OPT_OUT = /(\/\/|\/\*|<!--)[\s*]*logtree-ignore-file\b/;

export const isScript = (path: string, query: string): boolean =>
  isAbsolute(path) &&
  (SCRIPT_FILE.test(path) || SCRIPT_IN_PAGE.test(query)) &&
  !NOT_A_SCRIPT.test(query);

/** The file is read too, since a compiler may have dropped its comments by now. */
export const optsOut = (path: string, code: string): boolean =>
  OPT_OUT.test(code) || OPT_OUT.test(readSource(path) ?? "");

/** What the plugin may change in a file. */
export type Reach = "nothing" | "names" | "everything";

export function selectorFor({
  dependencies = false,
  include,
  exclude = [],
}: LogtreePluginOptions): (path: string, root: string) => Reach {
  const isIncluded = include === undefined ? () => true : matcherFor(include);
  const isExcluded = matcherFor(exclude);
  return (path, root) => {
    if (isExcluded(path, root)) return "nothing";
    const name = installedPackageOf(path, root)?.name;
    if (!name) return isIncluded(path, root) ? "everything" : "nothing";
    // Vite's prebundled files have been through here already, or were not asked for.
    if (name === "logtree" || name.startsWith(".vite")) return "nothing";
    const isWanted = typeof dependencies === "boolean" ? dependencies : dependencies.includes(name);
    return isWanted ? "everything" : "names";
  };
}
