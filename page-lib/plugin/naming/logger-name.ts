// A name is made only of what lies below the app's root or a package's folder, so it is the same
// on every machine.
import { posix } from "node:path";
import { nameFromPath } from "../../../shared/logger-names.js";
import { findPackage, installedPackageOf } from "../files/packages.js";
import { isInside } from "../files/paths.js";

/** The name of a path below a package, without the folders that every package has. */
const nameBelow = (packageName: string, path: string): string =>
  nameFromPath(`${packageName}/${path}`.replace(/\/(src|dist|lib)(?=\/)/g, ""));

export function loggerNameOf(path: string, root: string): string {
  const installed = installedPackageOf(path, root);
  if (installed) return nameBelow(installed.name, posix.relative(installed.folder, path));

  const owner = findPackage(posix.dirname(path));
  if (owner && !isInside(root, owner.folder)) {
    const packageName = owner.name ?? posix.basename(owner.folder);
    return nameBelow(packageName, posix.relative(owner.folder, path));
  }
  if (isInside(path, root)) return nameFromPath(`/${posix.relative(root, path)}`);
  // Outside the root, but in the package that holds it.
  if (owner) return nameBelow("", posix.relative(owner.folder, path));
  return nameFromPath(posix.basename(path));
}
