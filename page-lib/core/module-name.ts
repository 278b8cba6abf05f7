import { nameFromPath } from "../../shared/logger-names.js";

/** Names a logger after `import.meta.url`, where no build plugin has named it already. */
export function nameFromUrl(url: string): string {
  const path = new URL(url).pathname;
  return nameFromPath(path.includes("/src/") ? path : path.replace(/.*\//, ""));
}
