// Whatever a release exported is still there. Additions are free.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { RELEASES } from "./releases.js";
import { BUILD_TIMEOUT, buildRelease } from "./support/build.js";
import { runCommand } from "./support/commands.js";
import { readFromCommit, ROOT } from "./support/history.js";

const missingFrom = (today, released) => released.filter((name) => !today.includes(name));

/** Returns lines such as "logtree/remote HttpHandler" for the declarations in an API listing. */
function declarationsIn(listing) {
  const declaration =
    /^(?:(?:export|declare|default|abstract|class|function|interface|type) )*(\w+)/gm;
  return listing
    .split(/^# /m)
    .slice(1)
    .flatMap((section) => {
      const [entry, ...lines] = section.split("\n");
      // An importer chooses the name of a default export, so only the other names are promised.
      const named = lines.filter((line) => !line.includes("default function")).join("\n");
      return [...named.matchAll(declaration)].map(([, name]) => `${entry} ${name}`);
    });
}

/** Loads the entries in a new process, and returns lines such as "./remote HttpHandler function". */
async function valuesIn(entries, method) {
  const code = `
    import { createRequire } from "node:module";
    const require = createRequire(import.meta.url);
    for (const [entry, specifier] of ${JSON.stringify(entries)}) {
      const module = await ${method}(specifier);
      console.log(entry, typeof module);
      for (const [name, value] of Object.entries(module)) console.log(entry, name, typeof value);
    }`;
  const printed = await runCommand(process.execPath, ["--input-type=module", "--eval", code], ROOT);
  return printed.trim().split("\n");
}

describe.each(RELEASES)("the exports of $name", { timeout: BUILD_TIMEOUT }, (release) => {
  test("every type and value is still declared by the same entry", async () => {
    const listing = "test/fixtures/api.txt";
    const released = declarationsIn(await readFromCommit(release.commit, listing));
    const today = declarationsIn(readFileSync(join(ROOT, listing), "utf8"));
    expect(released).toContain("logtree getLogger");
    expect(missingFrom(today, released)).toEqual([]);
  });

  test("every value still loads, by import and wherever it did by require", async () => {
    const built = await buildRelease(release);
    const { exports } = JSON.parse(await readFromCommit(release.commit, "package.json"));
    const fileOf = (target) => join(built, target.replace("./dist/", ""));
    const methods = [
      ["import", "default", (target) => pathToFileURL(fileOf(target)).href],
      ["require", "require", fileOf],
    ];
    for (const [method, condition, specifierOf] of methods) {
      const entries = Object.keys(exports).filter((entry) => exports[entry][condition]);
      const released = entries.map((entry) => [entry, specifierOf(exports[entry][condition])]);
      const today = entries.map((entry) => [entry, `logtree${entry.slice(1)}`]);
      const before = await valuesIn(released, method);
      if (method === "import") expect(before).toContain(". getLogger function");
      expect(missingFrom(await valuesIn(today, method), before), method).toEqual([]);
    }
  });
});
