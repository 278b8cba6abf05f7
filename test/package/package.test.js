// These read dist/lib, which `npm test` builds first.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { tokenizer } from "acorn";
import ts from "typescript";
import { expect, onTestFinished, test } from "vitest";
import { bundle, coreBundle } from "../bench/size.js";
import { PAGE_ENTRIES, TOOL_ENTRIES } from "../../scripts/build/entries.js";
import { ROOT } from "../../scripts/project.js";

const read = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const COMPILER = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  types: [],
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.ESNext,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
};

test("the public API is the listed one; after adding to it, run npm test -- package --update", async () => {
  const entries = Object.entries(JSON.parse(read("package.json")).exports)
    .filter(([, targets]) => targets.default)
    .map(([entry, targets]) => [entry, { types: targets.default.replace(/js$/, "d.ts") }]);
  const program = ts.createProgram(
    entries.map(([, { types }]) => join(ROOT, types)),
    COMPILER,
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });
  const listing = entries.flatMap(([entry, { types }]) => {
    const exported = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, types))),
    );
    const declarations = exported
      .toSorted((a, b) => (a.name < b.name ? -1 : 1))
      .flatMap(
        (symbol) =>
          (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol)
            .declarations,
      )
      .map((node) =>
        printer
          .printNode(ts.EmitHint.Unspecified, node, node.getSourceFile())
          .replace(/^(export )?(declare )?/, ""),
      );
    return [`# ${join("logtree", entry).replaceAll("\\", "/")}`, ...declarations, ""];
  });
  await expect(listing.join("\n")).toMatchFileSnapshot("../fixtures/api.txt");
});

test("the samples in the manual type-check", () => {
  const folder = join(ROOT, "dist/samples");
  mkdirSync(folder, { recursive: true });
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const pages = [
    "README.md",
    ...readdirSync(join(ROOT, "docs"))
      // Its samples need packages that only test/toolchains/sdks.test.js installs.
      .filter((name) => name.endsWith(".md") && name !== "sdks.md")
      .map((name) => `docs/${name}`),
  ];
  const samples = pages.flatMap((page) =>
    [...read(page).matchAll(/^```ts\n([^]*?)^```/gm)].map(([, code], index) => {
      const file = join(folder, `${page.replace(/\W/g, "-")}-${index}.ts`);
      writeFileSync(file, `${code}\nexport {};`);
      return file;
    }),
  );
  const program = ts.createProgram(
    [...samples, join(ROOT, "test/fixtures/sample-globals.d.ts")],
    COMPILER,
  );
  const problems = ts
    .getPreEmitDiagnostics(program)
    .map(
      ({ file, messageText }) =>
        `${file?.fileName}: ${ts.flattenDiagnosticMessageText(messageText, " ")}`,
    );
  expect(samples.length).toBeGreaterThan(10);
  expect(problems).toEqual([]);
});

test("what runs in a page imports no package and evaluates no text", () => {
  const files = new Set(Object.keys(PAGE_ENTRIES).map((name) => `${name}.js`));
  for (const file of files) {
    const code = read("dist/lib", file);
    expect(code).not.toMatch(/\beval\(|new Function\(/);
    for (const { fileName } of ts.preProcessFile(code, true, true).importedFiles) {
      expect(fileName).toMatch(/^\./);
      files.add(join(dirname(file), fileName));
    }
  }
  expect(files.size).toBeGreaterThan(Object.keys(PAGE_ENTRIES).length);
});

test("the package has every entry, and nothing that could block an install", () => {
  const manifest = JSON.parse(read("package.json"));
  const subpaths = Object.keys({ ...PAGE_ENTRIES, ...TOOL_ENTRIES }).filter(
    (name) => name !== "index",
  );
  expect(Object.keys(manifest.typesVersions["*"]).sort()).toEqual(subpaths.sort());
  expect(Object.keys(manifest.exports).sort()).toEqual(
    [".", ...[...subpaths, "package.json"].map((name) => `./${name}`)].sort(),
  );
  expect(Object.keys(manifest).filter((key) => /dependencies/i.test(key))).toEqual([
    "devDependencies",
  ]);
});

test("an app ships only the parts that it uses", async () => {
  // A text that only that part contains.
  const SIGNS = [
    "Bad format",
    "February",
    "serilog",
    "rateLimited",
    "repeated",
    "MemoryHandler",
    "NullHandler",
    "captureConsole",
    "loglevel",
    "would come out",
    "iban",
    "needs a name",
    "withOverride",
    "FileHandler",
    "Retry-After",
    "panel's depth",
    "flushLevel",
    "withLevels",
    "where takes",
    "whole subtree",
  ];
  const { code } = await coreBundle();
  expect(SIGNS.filter((sign) => code.includes(sign))).toEqual([]);
  const http = await bundle(
    'import { HttpHandler } from "logtree/remote"; console.log(HttpHandler);',
  );
  expect(["Retry-After", "resourceLogs"].map((sign) => http.code.includes(sign))).toEqual([
    true,
    false,
  ]);
});

test("a page's bundle has no code for Node, even through an alias to index.js", async () => {
  const { code } = await bundle('import * as all from "logtree"; console.log(all);');
  expect(code).toContain("captureErrors");
  expect(code).not.toMatch(/FORCE_COLOR|uncaughtException|beforeExit|writableLength|node:fs/);
});

test("the built code is ASCII, so that it means the same in any page's encoding", () => {
  const files = readdirSync(join(ROOT, "dist/lib"), { recursive: true });
  const scripts = files.filter((file) => file.endsWith(".js"));
  expect(scripts).toContain("logtree.min.js");
  for (const file of scripts) {
    const code = read("dist/lib", file);
    const tokens = [...tokenizer(code, { ecmaVersion: "latest" })];
    const texts = tokens.map(({ start, end }) => code.slice(start, end));
    expect(
      texts.filter((text) => /\P{ASCII}/u.test(text)),
      file,
    ).toEqual([]);
  }
});
