import { describe, expect, test } from "vitest";
import { expectPaidLine } from "./support/checkout.js";
import { useProject } from "./support/project.js";

describe("Jest, as it comes", () => {
  const project = useProject("jest");

  test.each(["node", "jsdom"])("in its %s environment", async (environment) => {
    expect(await project.run("npx", "jest", "--env", environment)).toMatch(/Tests: +2 passed/);
  });
});

describe("Vitest, as it comes", () => {
  const project = useProject("vitest");

  test.each(["forks", "vmThreads"])("in its %s pool", async (pool) => {
    expect(await project.run("npx", "vitest", "run", "--pool", pool)).toMatch(/Tests +1 passed/);
  });
});

describe("the oldest Node", () => {
  const binary = `node-${process.platform}-${process.arch}`;
  const project = useProject("node", [`${binary}@18.0.0`]);

  test("logs, redacts and keeps a scope", async () => {
    expectPaidLine(await project.run(`node_modules/${binary}/bin/node`, "checkout.js"));
  });

  test("prints for a terminal, and finishes a file before it exits", async () => {
    const printed = await project.run(`node_modules/${binary}/bin/node`, "to-file.js");
    expect(printed).toMatch(/^[\d:.]{12} WARNING shop started\n {4}id: 7\n5000 lines\n$/);
  });
});

describe("the code for Node", () => {
  const project = useProject("node-code");

  test.each(["esbuild", "webpack"])("is in %s's bundle for a server only", async (bundler) => {
    const report = JSON.parse(await project.run("node", "build.js", bundler));
    expect(report).toEqual({
      "by-name.js for browser": false,
      "by-path.js for browser": false,
      "by-require.cjs for browser": false,
      "by-name.js for node": true,
      "by-path.js for node": true,
      "by-require.cjs for node": true,
    });
  });
});
