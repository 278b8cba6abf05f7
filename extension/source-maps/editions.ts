// Tells whether a script that is read now is the one that ran. A development server answers every
// address of a file with its newest edition, whose map gives wrong lines for the code that ran.
import type { LoadedScript } from "./loaded-scripts.js";
import type { ReadFile } from "./read.js";

/** Whether its size or its date shows that `file` is not what was loaded. */
export function differsFromLoaded(
  file: ReadFile,
  loaded: Pick<LoadedScript, "time" | "bytes">,
): boolean {
  if (loaded.bytes !== undefined && loaded.bytes !== file.bytes) return true;
  const modified = file.headers.get("Last-Modified");
  // Some servers date whatever they generate by the time of the request.
  if (!modified || modified === file.headers.get("Date")) return false;
  return Date.parse(modified) > loaded.time;
}

/** Vite loads each new edition of a module under the parameter `t`, which is the time of the edit. */
function splitEdition(address: string): [module: string, edition: number] {
  const url = new URL(address);
  const edition = Number(url.searchParams.get("t"));
  url.searchParams.delete("t");
  return [url.href, edition];
}

/** Whether the page has loaded a later edition of the module at `url`. */
export function isReplaced(url: string, scripts: readonly LoadedScript[]): boolean {
  const [module, edition] = splitEdition(url);
  const [path = ""] = url.split("?");
  return scripts.some((script) => {
    if (!script.url.startsWith(path)) return false;
    const [otherModule, otherEdition] = splitEdition(script.url);
    return otherModule === module && otherEdition > edition;
  });
}
