import { join } from "node:path";
import { expect, test } from "vitest";
import { codeIn } from "./support/output.js";
import { useProject } from "./support/project.js";

const project = useProject("angular-builder");

test("under Angular's builder, the plugin warns once that it saw no file, and the build works", async () => {
  const printed = await project.run("node", "build.mjs");
  expect(printed.match(/saw no file of the app/g)).toHaveLength(1);
  expect(codeIn(join(project.root, "dist"))).toContain('"paid"');
});
