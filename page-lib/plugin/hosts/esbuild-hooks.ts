import { readFile } from "node:fs/promises";
import { basename, dirname } from "node:path";
import type { Transform } from "../transform.js";

interface Loading {
  path: string;
  suffix: string;
  with?: Record<string, string>;
  /** Bun says which loader it would use, and wants that one back. It has none named "default". */
  loader?: string;
}

interface Messages {
  warnings: { text: string }[];
}

export interface EsbuildBuild {
  initialOptions: {
    absWorkingDir?: string;
    loader?: Record<string, string>;
    plugins?: { name: string }[];
    sourcemap?: unknown;
  };
  onStart(callback: () => Messages): void;
  /** Older versions of Bun have none. */
  onEnd?(callback: (result: { errors?: unknown[] }) => Messages | undefined): void;
  onLoad(
    options: { filter: RegExp; namespace: string },
    callback: (file: Loading) => Promise<{ contents: string; loader: string } | undefined>,
  ): void;
  resolve(
    specifier: string,
    options: { importer: string; resolveDir: string; kind: "import-statement" },
  ): Promise<{ path: string }>;
}

/** The loader that the build sets for a file. As in esbuild, the longest extension wins. */
function loaderFor(path: string, loaders: Record<string, string> = {}): string | undefined {
  const extensions = Object.keys(loaders).filter((extension) => path.endsWith(extension));
  const [longest] = extensions.sort((a, b) => b.length - a.length);
  return longest && loaders[longest];
}

/** `onFile` is told of each script that no earlier plugin has loaded. */
export function transformOnLoad(
  build: EsbuildBuild,
  transform: Transform,
  root: string,
  onFile?: (path: string) => void,
): void {
  const resolve = async (specifier: string, importer: string): Promise<string> => {
    const from = { importer, resolveDir: dirname(importer), kind: "import-statement" } as const;
    return (await build.resolve(specifier, from)).path;
  };

  build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, async (file) => {
    const { path, suffix: query, loader: sameLoader = "default" } = file;
    onFile?.(path);
    const loader = file.loader ?? loaderFor(path, build.initialOptions.loader) ?? "js";
    if (!/^[jt]sx?$/.test(loader) || file.with?.type) return undefined;
    const code = await readFile(path, "utf8").catch(() => "");
    const language = loader === "ts" || loader === "tsx" ? loader : undefined;
    const edited = await transform({ code, path, query, root, resolve, language });
    if (!edited) return undefined;

    // A map that the file has already leads further back, and its lines still hold.
    const needsMap = build.initialOptions.sourcemap && !/^\/[/*]# sourceMappingURL=/m.test(code);
    if (!needsMap) return { contents: edited.code, loader: sameLoader };
    const map = Buffer.from(edited.map(basename(path))).toString("base64");
    const comment = `//# sourceMappingURL=data:application/json;base64,${map}`;
    return { contents: `${edited.code}\n${comment}`, loader: sameLoader };
  });
}
