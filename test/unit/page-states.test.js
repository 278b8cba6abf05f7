import { expect, test, vi } from "vitest";
import { diagnose } from "../../extension/devtools/diagnose.js";
import { Silences } from "../../extension/devtools/silences.js";
import { HELLO, startWithPage } from "./panel-page.js";

const SITE = "http://localhost:5173/";

test.each([
  ["loading", { url: SITE, isLoading: true }],
  ["blank", { url: "about:blank", isForbidden: true }],
  ["load-failed", { url: SITE, isForbidden: true, hasBrowserIcon: true }],
  ["no-file-access", { url: "file:///app.html", isForbidden: true, allowsFiles: false }],
  ["no-permission", { url: SITE, allowsSites: false }],
  ["off-limits", { url: "about:license", isForbidden: true }],
  ["off-limits", { url: SITE, isNewerThanPanel: true }],
  ["failed-or-off-limits", { isForbidden: true }],
  ["failed-or-no-file-access", { isForbidden: true, allowsFiles: false }],
  ["needs-reload", { url: SITE }],
])("a tab with no content script is %s, given %j", (status, facts) => {
  expect(diagnose({ allowsSites: true, allowsFiles: true, ...facts })).toBe(status);
});

test("a document is silent after two pings with no answer, until anything comes from it", () => {
  const [ping, report] = [vi.fn(), vi.fn()];
  const silences = new Silences(ping, report);
  for (const link of ["stopped", "running"]) silences.noteHeard(link);
  for (let second = 0; second < 10; second++) {
    silences.pingAll();
    silences.noteHeard("running");
  }
  silences.noteHeard("stopped");
  expect(report.mock.calls).toEqual([
    ["stopped", true],
    ["stopped", false],
  ]);
  expect(ping.mock.calls.filter(([link]) => link === "stopped")).toHaveLength(2);
});

test("the worker of a paused page is not taken for gone", async () => {
  const { stores, say, hear } = await startWithPage();
  await say({ ...HELLO, source: "w", key: "worker pricing" });
  let now = new Event("").timeStamp;
  vi.spyOn(Event.prototype, "timeStamp", "get").mockImplementation(() => now);
  const pass = (seconds) => {
    for (let passed = 0; passed < seconds; passed++) {
      now += 1000;
      stores.pacer.tick();
      stores.pacer.refreshNow();
    }
    return [stores.pages.all.length, stores.pages.pausedLabel];
  };
  pass(3);
  hear({ type: "silence", link: "l", isSilent: true });
  expect(pass(60)).toEqual([2, "page"]);
  hear({ type: "silence", link: "l", isSilent: false });
  expect(pass(2)).toEqual([2, undefined]);
  expect(pass(10)).toEqual([1, undefined]);
  vi.restoreAllMocks();
});
