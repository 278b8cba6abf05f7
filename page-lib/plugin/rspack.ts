import { webpackPlugin } from "./hosts/webpack-plugin.js";
import type { LogtreePluginOptions } from "./options.js";

export type { LogtreePluginOptions };

/** Carries scopes across `await`, and names loggers after their modules. */
export default function logtree(options: LogtreePluginOptions = {}): {
  apply(compiler: unknown): void;
} {
  return webpackPlugin(options, import.meta.url);
}
