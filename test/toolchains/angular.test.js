import { beforeAll, expect, onTestFinished, test } from "vitest";
import { launch } from "../../scripts/browsers/launch.js";
import { addCollector } from "../e2e/support/collector.js";
import { startSite } from "../e2e/support/site.js";
import { useProject } from "./support/project.js";

const project = useProject("angular");
beforeAll(() => project.run("node", "build.js"));

test.each(["chromium", "firefox"])(
  "logging from ngDoCheck starts no change detection, nor does leaving, in %s",
  async (browserName) => {
    const site = await startSite({ app: project.root });
    onTestFinished(site.close);
    const collector = addCollector(site);
    const browser = await launch(browserName);
    onTestFinished(browser.close);
    const { tab } = browser;
    const checks = () => tab.inPage(() => window.checks);
    const logged = (count) => Array.from({ length: count }, (_, n) => `check ${n + 1}`);

    await tab.goto(`${site.origin}/app/?collector=${collector.url}`);
    await expect.poll(() => tab.inPage(() => window.isReady)).toBe(true);
    const atStart = await checks();
    expect(atStart).toBeLessThan(10);
    await expect.poll(collector.messages).toEqual(logged(atStart));

    await tab.inPage(() => document.querySelector("button").click());
    await expect.poll(collector.messages).toEqual(logged(atStart + 1));
    expect(await tab.inPage(() => [window.checks, window.written])).toEqual([
      atStart + 1,
      atStart + 1,
    ]);

    // The app's own listener is the one further check.
    await tab.goto(site.html("elsewhere"));
    expect(await tab.inPage(() => Number(sessionStorage.checks))).toBe(atStart + 2);
    await expect.poll(collector.messages).toContain("leaving");
  },
);

test("a signal is logged as its value, without subscribing the effect or computing anything", async () => {
  const notEvaluated = "[Angular signal, not evaluated]";
  const extra = {
    count: 2,
    readOnly: 2,
    user: { name: "Kim", password: "[redacted]" },
    password: "[redacted]",
    field: { name: "password", value: "[redacted]" },
    double: notEvaluated,
    linked: notEvaluated,
    size: "small",
    unset: notEvaluated,
  };
  expect(JSON.parse(await project.run("node", "signals.js"))).toEqual({
    records: [
      { message: "fields", extra },
      { message: "2 items, password: [redacted]", extra: {} },
      { message: "2", extra: {} },
    ],
    computations: 0,
    reruns: 0,
  });
});
