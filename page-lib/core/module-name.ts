import { nameFromPath } from "../../shared/logger-names.js";
import { attempt, isPlainObject } from "../../shared/snapshot/host-objects.js";
import { reportOnce } from "./report.js";

/** The folder of a package whose entry file this is. */
const PACKAGE_ENTRY = /\/([^/]+)\/(?:src|dist|lib)\/index\.\w+$/;
/** The path from a router's folder to a file whose name recurs in every route. */
const ROUTE_FILE =
  /.*(\/(?:app|pages|routes)\/(?:.*\/)?\+?(?:index|layout|page|route|server)\.\w+)$/;

const FALLBACK_NAME = "unnamed";

function nameFromUrl(url: string): string {
  const path = new URL(url).pathname;
  const belowSource = path.includes("/src/") ? path : undefined;
  const fileName = path.replace(/.*\//, "");
  return (
    PACKAGE_ENTRY.exec(path)?.[1] ??
    nameFromPath(belowSource ?? ROUTE_FILE.exec(path)?.[1] ?? fileName)
  );
}

/** Names a logger after `import.meta`, where no build plugin has named it already. */
export function nameOfModule(meta: { url: string }): string {
  const name = attempt(() => nameFromUrl(meta.url));
  if (name !== undefined) return name;
  // A build for CommonJS or a classic script leaves an object with no URL. The source was right, so
  // that must not stop the app. pino's `{ name }`, a list or an instance is the caller's mistake.
  if (!isPlainObject(meta) || "name" in meta)
    throw new TypeError("getLogger takes a name or import.meta.");
  reportOnce(
    nameOfModule,
    `import.meta has no URL in this build, so getLogger used "${FALLBACK_NAME}". Pass a name`,
  );
  return FALLBACK_NAME;
}
