import { installedPackageOf } from "./files/packages.js";
import { withSlashes } from "./files/paths.js";
import { type EsbuildBuild, transformOnLoad } from "./hosts/esbuild-hooks.js";
import type { LogtreePluginOptions } from "./options.js";
import { makeTransform, type Transform } from "./transform.js";

export type { LogtreePluginOptions };

const NAME = "logtree";
const NOT_LAST =
  "Put logtree() last in the list of plugins. It is off until then, since it would take files away from the plugins after it.";
const SAW_NO_FILE =
  "logtree() saw no file of the app, so it changed nothing. An earlier plugin loads them all, as Angular's compiler does. Pass names to getLogger, and use s.run to re-enter a scope after an await.";

/** For a plugin that comes after others, which may leave it no file to load. */
function transformOrWarn(build: EsbuildBuild, transform: Transform, root: string): void {
  let needsWarning = true;
  transformOnLoad(build, transform, root, (path) => {
    if (!installedPackageOf(withSlashes(path), withSlashes(root))) needsWarning = false;
  });
  build.onEnd?.(({ errors }) => {
    // A build that failed may have stopped before the first file.
    if (!needsWarning || errors?.length) return undefined;
    needsWarning = false;
    return { warnings: [{ text: SAW_NO_FILE }] };
  });
}

/** Carries scopes across `await`, and names loggers after their modules. */
export default function logtree(options: LogtreePluginOptions = {}): {
  name: string;
  setup(build: unknown): void;
} {
  const transform = makeTransform(options);
  return {
    name: NAME,
    setup(given) {
      const build = given as EsbuildBuild;
      const { absWorkingDir = process.cwd(), plugins = [] } = build.initialOptions;
      // esbuild lets only the first plugin that answers load a file.
      const hasFollowers = plugins.slice(0, -1).some(({ name }) => name === NAME);
      if (hasFollowers) build.onStart(() => ({ warnings: [{ text: NOT_LAST }] }));
      else if (plugins.length > 1) transformOrWarn(build, transform, absWorkingDir);
      else transformOnLoad(build, transform, absWorkingDir);
    },
  };
}
