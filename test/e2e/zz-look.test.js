import { test } from "vitest";
import { inBothBrowsers } from "./support/session.js";
import { startApp } from "/tmp/realapp/start.js";
const wait = (ms) => new Promise((r) => setTimeout(r, ms));
inBothBrowsers("look", (s) => {
  test("look", async () => {
    const app = await startApp("/tmp/wt/finder");
    try {
      await s.inspect(app.url);
      await s.panel.present("[role=tab]");
      for (const [w, h, theme] of [
        [550, 800, "light"],
        [1400, 300, "dark"],
      ]) {
        await s.tab.resizePanel(w, h);
        await s.tab.setTheme(theme);
        await s.panel.show("Runs");
        const shot = async (n) => {
          await wait(900);
          await s.tab.screenshot(`/tmp/finder/${s.name}-${w}-${n}.png`);
        };
        if (w == 550) {
          await s.tab.inPage(async () => {
            await jobs.concurrent();
          });
          await wait(4000);
          await s.tab.inPage(async () => {
            try {
              await jobs.fail();
            } catch {}
            await jobs.concurrent();
          });
          await shot("a");
          await s.tab.inPage(async () => {
            await jobs.many();
          });
        }
        await shot("b");
        await s.panel.press("Slowest:");
        await shot("c");
        await s.panel.click('[aria-label="Close the run"]');
      }
    } finally {
      await app.close();
    }
  }, 240000);
});
