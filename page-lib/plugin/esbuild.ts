import { type EsbuildBuild, transformOnLoad } from "./hosts/esbuild-hooks.js";
import type { LogtreePluginOptions } from "./options.js";
import { makeTransform } from "./transform.js";

export type { LogtreePluginOptions };

const NAME = "logtree";
const NOT_LAST =
  "Put logtree() last in the list of plugins. It is off until then, since it would take files away from the plugins after it.";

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
      else transformOnLoad(build, transform, absWorkingDir);
    },
  };
}
