import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { launch } from "../../scripts/browsers/launch.js";
import { codeIn, originOf } from "./support/output.js";
import { useProject } from "./support/project.js";

const LINES = [
  "Cart checkout from Vue",
  "Pay checkout from Svelte 1",
  "main checkout p:from JSX",
  "main checkout from a dependency",
  "main checkout from a classic worker",
  "main checkout from text",
  "module-worker background from a module worker",
  "main checkout a lazy function",
];

let browser;
beforeAll(async () => {
  browser = await launch("chromium");
});
afterAll(() => browser?.close());

describe.each([
  ["vite@5", "@vitejs/plugin-vue@5", "@sveltejs/vite-plugin-svelte@4", "vitest@2"],
  ["vite@6", "@vitejs/plugin-vue@6", "@sveltejs/vite-plugin-svelte@5", "vitest@3"],
  ["vite@7", "@vitejs/plugin-vue@6", "@sveltejs/vite-plugin-svelte@6", "vitest@3"],
  ["vite@8", "@vitejs/plugin-vue@6", "@sveltejs/vite-plugin-svelte@7", "vitest@4.1"],
])("%s", (...packages) => {
  const project = useProject("plugin-vite", packages);
  beforeAll(() => {
    project.write("node_modules/slow-sdk/package.json", '{ "name": "slow-sdk" }');
    project.write(
      "node_modules/slow-sdk/index.js",
      "exports.call = async (done) => { await 0; done(); };",
    );
  });

  async function expectLinesFrom(command) {
    const { origin, output } = await project.serve((port) => [
      "npx",
      "vite",
      command,
      "--host=127.0.0.1",
      `--port=${port}`,
    ]);
    await browser.tab.goto(origin);
    await expect.poll(() => browser.tab.inPage(() => window.lines ?? null)).toEqual(LINES);
    await browser.tab.goto("about:blank");
    expect(output()).not.toMatch(/error|fail|warn|deprecated/i);
  }

  test("the configuration type-checks", async () => {
    expect(await project.run("npx", "tsc")).toBe("");
  });

  test("it works in development", () => expectLinesFrom("dev"));

  test("it works in a build, which keeps its source maps and barely grows", async () => {
    await project.run("npx", "vite", "build", "--mode=plain", "--outDir=plain");
    await project.run("npx", "vite", "build");
    await expectLinesFrom("preview");
    const [plain, folder] = ["plain", "dist"].map((name) => join(project.root, name));
    expect(codeIn(folder).length - codeIn(plain).length).toBeLessThan(2000);
    expect(codeIn(folder).includes("ONLY IN DEVELOPMENT")).toBe(false);
    expect(codeIn(folder).includes(project.root)).toBe(false);
    expect(originOf(/.from JSX/, folder)).toMatch(/^view\.js:4:/);
  });

  test("Vitest's hoisted functions run", async () => {
    expect(await project.run("npx", "vitest", "run")).toMatch(/Tests +1 passed/);
  });
});
