import { rollupHooks } from "./hosts/rollup-hooks.js";
import type { LogtreePluginOptions } from "./options.js";
import { makeTransform } from "./transform.js";

export type { LogtreePluginOptions };

/** Carries scopes across `await`, and names loggers after their modules. */
export default function logtree(options: LogtreePluginOptions = {}): { name: string } {
  const build = { root: process.cwd(), makesChunks: true };
  const { transform, renderChunk } = rollupHooks(makeTransform(options), build);
  // After the other plugins, wherever in the list this one stands.
  const plugin = { name: "logtree", transform: { order: "post", handler: transform }, renderChunk };
  return plugin;
}
