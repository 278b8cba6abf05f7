import { isAbsolute, posix } from "node:path";
import picomatch from "picomatch";
import type { FilePatterns } from "../options.js";
import { isInside } from "./paths.js";

type Test = (path: string) => boolean;

function testFor(pattern: string | RegExp): Test {
  // Unlike `test`, `search` keeps no position between calls.
  if (typeof pattern !== "string") return (path) => path.search(pattern) >= 0;
  const plain = posix.normalize(pattern).replace(/(.)\/$/, "$1");
  if (plain === ".") return (path) => !isAbsolute(path) && !isInside(path, "..");
  const matchesGlob = picomatch([plain, `${plain}/**`], { dot: true });
  // As it stands too, since folders such as `(shop)` and `[id]` read as globs.
  return (path) => isInside(path, plain) || matchesGlob(path);
}

/** Makes a test of whether any pattern fits a file's path, either in full or from the root. */
export function matcherFor(patterns: FilePatterns): (path: string, root: string) => boolean {
  const tests = [patterns].flat().map(testFor);
  return (path, root) => tests.some((test) => test(posix.relative(root, path)) || test(path));
}
