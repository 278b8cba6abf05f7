import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { expectPaidInPanel, serveFiles } from "./support/checkout.js";
import { useProject } from "./support/project.js";

// The project stays below webpack 5.114, whose own minifier breaks React with or without Logtree.
const project = useProject("webpack-react");

test.each([
  ["development", "eval-source-map", "chromium"],
  ["development", "eval-cheap-module-source-map", "firefox"],
  ["production", "source-map", "chromium"],
])("webpack with React, for %s with %s, in %s", async (mode, devtool, browser) => {
  const output = await project.run("npx", "webpack", "--mode", mode, "--devtool", devtool);
  expect(output).not.toMatch(/WARNING in .*logtree/);
  const bundle = readFileSync(join(project.root, "dist/main.js"), "utf8");
  expect(bundle.includes(project.root)).toBe(false);
  await expectPaidInPanel(project, await serveFiles(project), "src/shop/Checkout.jsx", browser);
});
