import { describe, test } from "vitest";
import { expectPaidInPanel } from "./support/checkout.js";
import { useProject } from "./support/project.js";

const SOURCE = "src/shop/Checkout.vue";

describe.each([
  ["vite@5.4", "@vitejs/plugin-vue@5.2"],
  ["vite@8.4", "@vitejs/plugin-vue@6.1"],
])("%s with Vue and TypeScript", (...packages) => {
  const project = useProject("vite-vue", packages);
  const serve = (command) =>
    project.serve((port) => ["npx", "vite", command, "--host", "127.0.0.1", "--port", port]);

  test("in development", async () => {
    await expectPaidInPanel(project, (await serve("dev")).origin, SOURCE);
  });

  test("type-checked and built", async () => {
    await project.run("npx", "vue-tsc");
    await project.run("npx", "vite", "build");
    await expectPaidInPanel(project, (await serve("preview")).origin, SOURCE, "firefox");
  });
});
