// What every app project does: it logs "paid" with a password, at DEBUG, after an `await` in the
// scope "checkout".
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { launch } from "../../../scripts/browsers/launch.js";
import { until } from "../../../scripts/browsers/until.js";
import { usePanel } from "../../e2e/support/panel.js";
import { startSite } from "../../e2e/support/site.js";

export function expectPaidLine(line) {
  expect(JSON.parse(line)).toMatchObject({
    level: "DEBUG",
    message: "paid",
    extra: { password: "[redacted]" },
    scope: { name: "checkout" },
  });
}

/** The address of the project's files, served until the test ends. */
export async function serveFiles(project) {
  const site = await startSite({ app: project.root });
  onTestFinished(site.close);
  return `${site.origin}/app/`;
}

/** Presses the page's button, and finds the record in the real panel, at its line of `file`. */
export async function expectPaidInPanel(project, url, file, browserName = "chromium") {
  const lines = readFileSync(join(project.root, file), "utf8").split("\n");
  const site = `${basename(file)}:${lines.findIndex((line) => line.includes('"paid"')) + 1}`;
  const browser = await launch(browserName);
  onTestFinished(browser.close);
  const { tab } = browser;
  const panel = usePanel(tab);
  await tab.inspect(url);
  await panel.present('[data-logger="shop.Checkout"]');
  // A page from a server ignores presses until it has hydrated.
  await until("the record", async () => {
    await tab.inPage(() => document.querySelector("button").click());
    return (await panel.messages()).some((text) => text.startsWith("paid"));
  });
  await panel.selectRecord("paid");
  await expect.poll(() => panel.text(".detail")).toMatch(new RegExp(`${site}(?!\\d)`));
  const detail = await panel.text(".detail");
  expect(detail).toMatch(/DEBUG shop\.Checkout.*run of checkout.*password.*\[redacted]/s);
  return { tab, detail };
}
