import { describe, expect, test } from "vitest";
import { expectPaidInPanel, expectPaidLine } from "./support/checkout.js";
import { useProject } from "./support/project.js";

const project = useProject("next");

async function expectServerAndClient(...command) {
  const server = await project.serve((port) => [
    "npx",
    "next",
    ...command,
    "--hostname",
    "127.0.0.1",
    "--port",
    port,
  ]);
  expectPaidLine(await (await fetch(`${server.origin}/api`, { method: "POST" })).text());
  await expectPaidInPanel(project, server.origin, "src/shop/Checkout.jsx");
  return server.output();
}

describe.each(["--turbopack", "--webpack"])("Next.js with %s", (bundler) => {
  test("in development", async () => {
    const output = await expectServerAndClient("dev", bundler);
    expect(output).toMatch(/WARNING app\.page \(render\) home page/);
    expect(output).not.toMatch(/Date\.now|Math\.random/);
  });

  test("built, with pages that log while they are prerendered", async () => {
    const output = await project.run("npx", "next", "build", bundler);
    expect(output).toMatch(/WARNING app\.page \(render\) home page/);
    expect(output).toMatch(/WARNING app\.about\.page about page/);
    await expectServerAndClient("start");
  });
});
