import { posix } from "node:path";
import { isInside } from "./paths.js";
import { readSource } from "./read-source.js";

export interface Package {
  folder: string;
  name?: string;
}

/** The package in `node_modules` that a file belongs to, unless that is the app itself. */
export function installedPackageOf(path: string, root: string): Required<Package> | undefined {
  const [, folder, name] = /^(.*\/node_modules\/((?:@[^/]+\/)?[^/]+))\//.exec(path) ?? [];
  return folder && name && !isInside(root, folder) ? { folder, name } : undefined;
}

function readManifest(folder: string): Record<string, unknown> | undefined {
  try {
    return JSON.parse(readSource(`${folder}/package.json`)?.trim() ?? "") ?? undefined;
  } catch {
    return undefined;
  }
}

/** A package.json with no more than these only says how to read a folder of some package. */
const FOLDER_SETTINGS = ["type", "sideEffects"];

/** The nearest package at or above `folder`. */
export function findPackage(folder: string): Package | undefined {
  const manifest = readManifest(folder);
  if (manifest && Object.keys(manifest).some((key) => !FOLDER_SETTINGS.includes(key))) {
    const { name } = manifest;
    return { folder, name: typeof name === "string" && name ? name : undefined };
  }
  const parent = posix.dirname(folder);
  return parent === folder || parent === "." ? undefined : findPackage(parent);
}
