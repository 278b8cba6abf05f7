import { CRITICAL, DEBUG, ERROR, INFO, NOTSET, TRACE, WARNING } from "../../shared/levels.js";
import { getLogger, nodeOf } from "../core/get-logger.js";
import type { Logger } from "../core/logger.js";
import {
  loglevelMethod,
  METHOD_NAMES,
  type MethodName,
  type MethodSource,
} from "./loglevel-method.js";
import { type Patch, patchPackage, unwrapDefault } from "./patch.js";

/** Our levels for loglevel's TRACE to SILENT. */
const LEVELS = [TRACE, DEBUG, INFO, WARNING, ERROR, CRITICAL];
const PACKAGE_DEFAULT = /* @__PURE__ */ LEVELS.indexOf(WARNING);

interface LoglevelLogger {
  getLevel(): number;
  setLevel(level: never, persist?: boolean): void;
}

/** The default export of the `loglevel` package. */
export interface LoglevelPackage extends LoglevelLogger {
  getLogger(name: string): LoglevelLogger;
  getLoggers(): Record<string, LoglevelLogger>;
}

type Members = Record<string, ((...args: unknown[]) => unknown) | undefined>;

/** The loggers of the package that are captured now. */
const adopted = new WeakSet<MethodSource>();

/** For a method that was copied during an earlier capture. The app may have put it back, too. */
function callCurrent(theirs: MethodSource, name: MethodName, values: unknown[]): void {
  const level = theirs.getLevel();
  if (adopted.has(theirs)) (theirs as unknown as Members)[name]?.(...values);
  else if (METHOD_NAMES.indexOf(name) >= level)
    theirs.methodFactory(name, level, theirs.name)(...values);
}

/** Sends the calls of `theirs` to `ours`. Returns what must follow the undoing of the patches. */
function adopt(
  theirs: MethodSource,
  ours: Logger,
  inherited: () => number,
  patch: Patch,
): () => void {
  const members = theirs as unknown as Members;
  let isOn = true;
  adopted.add(theirs);
  let mirrored = inherited();
  const mirrorLevel = ({ isOwn }: { isOwn: boolean }): void => {
    mirrored = theirs.getLevel();
    ours.setLevel(isOwn || mirrored !== inherited() ? (LEVELS[mirrored] ?? WARNING) : NOTSET);
  };
  const mirrorChange = (): void => {
    if (theirs.getLevel() !== mirrored) mirrorLevel({ isOwn: false });
  };
  mirrorChange();

  /** The methods as the package last assigned them. */
  const assigned: Members = {};
  for (const key of [...METHOD_NAMES, "log"] as const) {
    const name = key === "log" ? "debug" : key;
    const build = (): ((values: unknown[]) => void) => loglevelMethod(theirs, name, nodeOf(ours));
    let run = build();
    // Always the same function, so that a copy of it follows later changes.
    const method = (...values: unknown[]): void =>
      isOn ? run(values) : callCurrent(theirs, name, values);
    assigned[key] = members[key];
    patch(theirs, key, {
      get: () => method,
      // The package assigns its methods anew at each change of level or plugin, however made.
      set(value: Members[string]) {
        if (value === method) return;
        assigned[key] = key === "log" ? assigned.debug : value;
        run = build();
        mirrorChange();
      },
    });
  }
  // These two matter even when the package's level stays the same.
  for (const key of ["setLevel", "resetLevel"]) {
    const original = members[key];
    if (!original) continue;
    patch(theirs, key, {
      value(...args: unknown[]): unknown {
        const result = original.apply(theirs, args);
        if (isOn) mirrorLevel({ isOwn: key === "setLevel" });
        return result;
      },
    });
  }
  return () => {
    isOn = false;
    adopted.delete(theirs);
    Object.assign(theirs, assigned);
  };
}

/**
 * Tells of each logger that the package adds to `registry`. Patching `getLogger` would miss the
 * modules that imported it by name before the capture. Returns the undo.
 */
function watchRegistry(
  registry: object,
  onLogger: (name: string | symbol, logger: MethodSource) => void,
): () => void {
  const prototype = Object.getPrototypeOf(registry) as object | null;
  const watcher = new Proxy(Object.create(prototype) as object, {
    set(target, name, logger: MethodSource, receiver) {
      onLogger(name, logger);
      return Reflect.set(target, name, logger, receiver);
    },
  });
  Object.setPrototypeOf(registry, watcher);
  return () => Object.setPrototypeOf(registry, prototype);
}

/**
 * Brings users of the `loglevel` package into the tree, below the logger `prefix` (`loglevel` by
 * default). Their `setLevel` calls count as code's. Returns a function that undoes it.
 */
export function captureLoglevel(
  loglevel: LoglevelPackage | { default: LoglevelPackage },
  { prefix = "loglevel" }: { prefix?: string } = {},
): () => void {
  const theirs = unwrapDefault(loglevel) as LoglevelPackage & MethodSource;
  if (typeof theirs?.getLoggers !== "function") {
    throw new TypeError(
      'captureLoglevel takes the default export of the "loglevel" package, 1.6.0 or later.',
    );
  }
  return patchPackage(theirs, (patch) => {
    const root = getLogger(prefix);
    const undos = [adopt(theirs, root, () => PACKAGE_DEFAULT, patch)];
    const adoptNamed = (name: string | symbol, logger: MethodSource): void => {
      const ours = root.getChild(String(name).replaceAll(":", "."));
      undos.push(adopt(logger, ours, () => theirs.getLevel(), patch));
    };
    const registry = theirs.getLoggers() as Record<string | symbol, unknown>;
    for (const name of Reflect.ownKeys(registry)) adoptNamed(name, registry[name] as MethodSource);
    undos.push(watchRegistry(registry, adoptNamed));

    // A dev server answers `import * as log` with a copy, which holds the methods of before.
    if (loglevel !== theirs) {
      for (const key of [...METHOD_NAMES, "log", "setLevel", "resetLevel"]) {
        if (!Object.getOwnPropertyDescriptor(loglevel, key)?.configurable) continue;
        patch(loglevel, key, { get: () => (theirs as unknown as Members)[key] });
      }
    }
    return () => undos.forEach((undo) => undo());
  });
}
