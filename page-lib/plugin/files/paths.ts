/// <reference types="node" />
import { realpathSync } from "node:fs";

export const withSlashes = (path: string): string => path.replaceAll("\\", "/");

/** Whether `path` is `folder` or lies below it. */
export const isInside = (path: string, folder: string): boolean =>
  `${path}/`.startsWith(folder.endsWith("/") ? folder : `${folder}/`);

/** Tools follow links in the paths of modules, but not always in that of the root. */
export function rootFor(path: string, root: string): string {
  if (isInside(path, withSlashes(root))) return withSlashes(root);
  try {
    return withSlashes(realpathSync(root));
  } catch {
    return withSlashes(root);
  }
}
