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
});
