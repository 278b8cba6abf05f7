import { CRITICAL, DEBUG, ERROR, INFO, TRACE, WARNING } from "../../shared/levels.js";
import { getLogger, type Logger } from "../core/logger.js";
import { patchPackage } from "./patch.js";

/** Our levels for loglevel's TRACE to SILENT. */
const LEVELS = [TRACE, DEBUG, INFO, WARNING, ERROR, CRITICAL];
const METHODS = {
  trace: "trace",
  debug: "debug",
  log: "debug",
  info: "info",
  warn: "warn",
  error: "error",
} as const;

interface LoglevelLogger {
  getLevel(): number;
  setLevel(level: never, persist?: boolean): void;
}

/** The default export of the `loglevel` package. */
export interface LoglevelPackage extends LoglevelLogger {
  getLogger(name: string): LoglevelLogger;
  getLoggers(): Record<string, LoglevelLogger>;
}

/**
 * Brings users of the `loglevel` package into the tree, below the logger `prefix` (`loglevel` by
 * default). Their `setLevel` calls count as code's. Returns a function that undoes it.
 */
export function captureLoglevel(
  loglevel: LoglevelPackage,
  { prefix = "loglevel" }: { prefix?: string } = {},
): () => void {
  if (typeof loglevel?.getLoggers !== "function") {
    throw new TypeError('captureLoglevel takes the default export of the "loglevel" package.');
  }
  return patchPackage(loglevel, (patch) => {
    const levelsAtStart = new Map<LoglevelLogger, number>();
    const adopt = (theirs: LoglevelLogger, ours: Logger, inherited: number | undefined): void => {
      if (levelsAtStart.has(theirs)) return;
      levelsAtStart.set(theirs, theirs.getLevel());
      const mirrorLevel = (): void => ours.setLevel(LEVELS[theirs.getLevel()] ?? WARNING);
      if (theirs.getLevel() !== inherited) mirrorLevel();
      // The package assigns its methods anew at each change of level, so writes are ignored.
      for (const [name, method] of Object.entries(METHODS)) {
        patch(theirs, name, { get: () => ours[method], set: () => {} });
      }
      const { setLevel } = theirs;
      patch(theirs, "setLevel", {
        value(level: never, persist?: boolean): void {
          setLevel.call(theirs, level, persist);
          mirrorLevel();
        },
      });
    };
    const root = getLogger(prefix);
    const create = loglevel.getLogger;
    const getAdopted = (name: string): LoglevelLogger => {
      const theirs = create.call(loglevel, name);
      adopt(theirs, root.getChild(String(name).replaceAll(":", ".")), loglevel.getLevel());
      return theirs;
    };
    adopt(loglevel, root, LEVELS.indexOf(WARNING));
    Object.keys(loglevel.getLoggers()).forEach(getAdopted);
    patch(loglevel, "getLogger", { value: getAdopted });
    // The restored methods are those of the level that each logger had then.
    return () => {
      for (const [theirs, level] of levelsAtStart) {
        if (theirs.getLevel() !== level) theirs.setLevel(theirs.getLevel() as never, false);
      }
    };
  });
}
