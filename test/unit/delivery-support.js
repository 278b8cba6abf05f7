import { onTestFinished } from "vitest";
import { addCollector } from "../e2e/support/collector.js";
import { startSite } from "../e2e/support/site.js";

/** The messages "0", "1" and so on. */
export const numbers = (count) => Array.from({ length: count }, (_, n) => String(n));

/** A real collector that answers by `plan`, until the test ends. */
export async function serve(plan) {
  const site = await startSite();
  onTestFinished(site.close);
  return addCollector(site, plan);
}

/** A plan that answers `status` to each request that holds the record "7". */
export const rejectSeven =
  (status) =>
  ({ body }) =>
    body.includes('"7"') ? [status] : [200];
