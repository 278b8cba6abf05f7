import { nameFromPath } from "../../shared/logger-names.js";

/** The folder of a package whose entry file this is. */
const PACKAGE_ENTRY = /\/([^/]+)\/(?:src|dist|lib)\/index\.\w+$/;
/** The path from a router's folder to a file whose name recurs in every route. */
const ROUTE_FILE =
  /.*(\/(?:app|pages|routes)\/(?:.*\/)?\+?(?:index|layout|page|route|server)\.\w+)$/;

/** Names a logger after `import.meta.url`, where no build plugin has named it already. */
export function nameFromUrl(url: string): string {
  const path = new URL(url).pathname;
  const belowSource = path.includes("/src/") ? path : undefined;
  const fileName = path.replace(/.*\//, "");
  return (
    PACKAGE_ENTRY.exec(path)?.[1] ??
    nameFromPath(belowSource ?? ROUTE_FILE.exec(path)?.[1] ?? fileName)
  );
}
