import { readFileSync } from "node:fs";

/** Gives nothing where there is no such file, as for a module that a plugin made up. */
export function readSource(path: string): string | undefined {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return undefined;
  }
}
