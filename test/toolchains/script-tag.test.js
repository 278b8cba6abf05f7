import { expect, test } from "vitest";
import { BROWSER_NAMES } from "../../scripts/browsers/find.js";
import { expectPaidInPanel, serveFiles } from "./support/checkout.js";
import { useProject } from "./support/project.js";

// Its page declares no charset, as many old ones do not.
const project = useProject("script-tag");

test.each(BROWSER_NAMES)("a classic script sets one global, in %s", async (browser) => {
  const { tab } = await expectPaidInPanel(
    project,
    await serveFiles(project),
    "Checkout.js",
    browser,
  );
  expect(await tab.inPage(() => window.added)).toEqual(["logtree"]);
});
