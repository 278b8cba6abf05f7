import { installOnce } from "../core/lifecycle.js";

export type Patch = (target: object, key: string, descriptor: PropertyDescriptor) => void;

/** Runs `install` with a way to redefine properties of a package, and returns the undo of all. */
export function patchPackage(
  instance: object,
  install: (patch: Patch) => (() => void) | void,
): () => void {
  // An app can hold several copies of a package, and each is captured by itself.
  return installOnce(instance, () => {
    const undos: (() => unknown)[] = [];
    const after = install((target, key, descriptor) => {
      const before = Object.getOwnPropertyDescriptor(target, key);
      undos.unshift(() =>
        before ? Object.defineProperty(target, key, before) : Reflect.deleteProperty(target, key),
      );
      const writable = "value" in descriptor ? { writable: true } : {};
      Object.defineProperty(target, key, { configurable: true, ...writable, ...descriptor });
    });
    return () => {
      undos.forEach((undo) => undo());
      after?.();
    };
  });
}

/** `import * as name` gives a wrapper or a copy, whose `default` is the package itself. */
export const unwrapDefault = <Package>(imported: Package | { default: Package }): Package =>
  (imported as { default?: Package } | undefined)?.default ?? (imported as Package);
