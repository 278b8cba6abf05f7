import { join } from "node:path";
import { expect, test } from "vitest";
import { codeIn, originOf, scriptsIn } from "./support/output.js";
import { useProject } from "./support/project.js";

const project = useProject("plugin-bundlers");
let builds = 0;

async function build(setUp, entry, ...flags) {
  const folder = join(project.root, `dist/${++builds}`);
  const runtime = setUp === "Bun" ? join(project.root, "node_modules/.bin/bun") : "node";
  const printed = await project.run(runtime, "build.mjs", setUp, `src/${entry}`, folder, ...flags);
  const run = () => project.run("node", "-r", "./as-in-a-browser.js", join(folder, "main.js"));
  return { folder, printed, run };
}

test.each([
  "webpack with ts-loader",
  "webpack with Babel for ES5",
  "webpack from CommonJS",
  "the loader alone",
  "Rspack",
  "esbuild",
  "Bun",
  "Rollup",
])("%s: scopes, names, opting out and source maps work", async (setUp) => {
  const { folder, printed, run } = await build(setUp, "main.js");
  expect(printed).toBe("");
  expect((await run()).trim().split("\n")).toEqual([
    "@shop.cart checkout paid",
    "@shop.billing checkout item 1",
    "main undefined opted out",
    "main undefined excluded",
    "main checkout end",
  ]);
  expect(codeIn(folder).includes(project.root)).toBe(false);
  // Bun does not read the source map of a file that a plugin loads, so only its lines are exact.
  expect(originOf(/"paid"/, folder)).toMatch(setUp === "Bun" ? /^pay\.ts:6:/ : /^pay\.ts:6:28$/);
});

test.each(["webpack with ts-loader", "Rspack", "esbuild", "Rollup"])(
  "%s: dynamic imports and dead code are shaken as well as without the plugin",
  async (setUp) => {
    const plain = await build(setUp, "lazy.js", "plain");
    const { folder, run } = await build(setUp, "lazy.js");
    expect(await run()).toBe("function,function,number\n");
    expect(codeIn(folder).includes("__logtreeFrame")).toBe(true);
    expect(codeIn(folder).includes("ONLY IN DEVELOPMENT")).toBe(false);
    expect(scriptsIn(folder)).toHaveLength(scriptsIn(plain.folder).length);
    expect(codeIn(folder).length - codeIn(plain.folder).length).toBeLessThan(1000);
  },
);

test("React Compiler still compiles a component, whose handler keeps its scope", async () => {
  project.write(
    "src/show.js",
    `import { Button } from "./button.jsx"; console.log(String(Button));`,
  );
  const source = await (await build("webpack with React Compiler", "show.js")).run();
  // The compiler's cache, and the plugin's frame.
  expect(source).toMatch(/\[0\]\s*!==/);
  expect(source).toContain("__logtreeFrame");
});

test("under esbuild it takes no file from a later plugin, and says why it is off", async () => {
  const { printed, run } = await build("esbuild with a later plugin", "lazy.js");
  expect(printed).toContain("Put logtree() last");
  expect(await run()).toBe("replaced\n");
});

test("under esbuild it is silent after a plugin that leaves it some of the app's files", async () => {
  const { folder, printed } = await build("esbuild with an earlier plugin", "main.js");
  expect(printed).toBe("");
  expect(codeIn(folder)).toContain('getLogger("main")');
});

test("where esbuild empties import.meta, the app runs with a fallback name and one report", async () => {
  project.write(
    "src/named.js",
    `import { getLogger } from "logtree";
    console.log(getLogger(import.meta).name, getLogger(import.meta).name);`,
  );
  const plain = await (await build("esbuild for CommonJS", "named.js", "plain")).run();
  expect(plain.trim().split("\n").sort()).toEqual([
    expect.stringMatching(/^Logtree: import.meta has no URL/),
    "unnamed unnamed",
  ]);
  expect(await (await build("esbuild for CommonJS", "named.js")).run()).toBe("named named\n");
});
