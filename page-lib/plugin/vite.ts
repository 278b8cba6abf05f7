import { inspect } from "node:util";
import { type EsbuildBuild, transformOnLoad } from "./hosts/esbuild-hooks.js";
import { type Context, rollupHooks } from "./hosts/rollup-hooks.js";
import type { LogtreePluginOptions } from "./options.js";
import { makeTransform } from "./transform.js";

export type { LogtreePluginOptions };

/** Carries scopes across `await`, and names loggers after their modules. */
export default function logtree(options: LogtreePluginOptions = {}): { name: string } {
  const transform = makeTransform(options);
  const build = { root: process.cwd(), makesChunks: true };
  // "post", so that frameworks' compilers see the code as it was written.
  const core = { name: "logtree", enforce: "post", ...rollupHooks(transform, build) };

  // The name is part of the cache's key, so dependencies are prebundled anew when options change.
  const name = `logtree:${inspect(options, { maxArrayLength: null, breakLength: Infinity })}`;
  const setup = (prebundling: EsbuildBuild): void => {
    // The scan for dependencies writes nothing, and loads the app's files in its own way.
    const isScan = prebundling.initialOptions.plugins?.some(({ name }) => name === "vite:dep-scan");
    if (!isScan) transformOnLoad(prebundling, transform, build.root);
  };

  const plugin = {
    ...core,
    config(this: Context | undefined) {
      return {
        worker: { plugins: () => [{ ...core }] },
        optimizeDeps: this?.meta?.rolldownVersion
          ? { rolldownOptions: { plugins: [{ name, transform: core.transform }] } }
          : { esbuildOptions: { plugins: [{ name, setup }] } },
      };
    },
    configResolved({ root, command }: { root: string; command: string }) {
      build.root = root;
      build.makesChunks = command === "build";
    },
  };
  return plugin;
}
