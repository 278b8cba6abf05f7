/** Globs, folders or regular expressions, for a file's full path or its path from the root. */
export type FilePatterns = string | RegExp | readonly (string | RegExp)[];

export interface LogtreePluginOptions {
  /** Packages whose `await`s should carry scopes too, or `true` for all. */
  dependencies?: boolean | readonly string[];
  /** Which of the app's own files to change. The default is all. */
  include?: FilePatterns;
  /** Files to leave alone, in the app or in a dependency. */
  exclude?: FilePatterns;
}
