import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";

/** The scripts that a build wrote to a folder. */
export const scriptsIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(".js"))
    .map((name) => ({
      name,
      path: join(folder, name),
      code: readFileSync(join(folder, name), "utf8"),
    }));

export const codeIn = (folder) =>
  scriptsIn(folder)
    .map(({ code }) => code)
    .join("\n");

/** Where the source maps say that a match in the build was written, as `file:line:column`. */
export function originOf(pattern, folder) {
  const { code, path } = scriptsIn(folder).find((script) => pattern.test(script.code));
  const lines = code.slice(0, code.search(pattern)).split("\n");
  const { source, line, column } = originalPositionFor(
    new TraceMap(readFileSync(`${path}.map`, "utf8")),
    { line: lines.length, column: lines.at(-1).length },
  );
  return `${source.replace(/.*\//, "")}:${line}:${column}`;
}
