import { expect, test } from "vitest";
import { useChecks } from "./support/checks.js";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

const PAGE = `const wait = (ms) => new Promise((done) => setTimeout(done, ms));
  const http = (url, work) => logtree.scope("http", { fields: { method: "GET", url } }, work);
  getLogger("known");
  window.load = async () => {
    await Promise.all([http("/user", () => wait(100)), http("/feed", () => wait(300))]);
    await http("/after", () => (getLogger().error("tried again"), wait(50)));
    await http("/broken", () => Promise.reject(new Error("no"))).catch(() => {});
  };
  window.many = () => {
    for (let id = 0; id < 300; id++) http("/articles/" + id + (id === 42 ? "/favorite" : ""), () => {});
  };`;

inBothBrowsers("runs", (s) => {
  const { seen, expectAxeClean } = useChecks(s);
  const rows = () => expect.poll(() => s.panel.texts(".run-row .run-fields"));
  async function load() {
    await s.inspect(s.site.page(PAGE));
    await s.panel.present('[data-logger="known"]');
    await s.tab.inPage(() => window.load());
    await s.panel.show("Runs");
    await rows().toEqual(
      ["/user", "/feed", "/after", "/broken"].map((url) => `url: ${url} method: GET`),
    );
  }

  test("they show their fields on one axis, and one is found among hundreds", async () => {
    await load();
    await seen(".run-counts").toContain("1 failed");
    const [user, feed, after] = await s.tab.inPanel(() =>
      [...document.querySelectorAll(".run-row .span")].map((bar) =>
        bar.getBoundingClientRect().toJSON(),
      ),
    );
    expect(feed.left).toBeLessThan(user.right);
    expect(after.left).toBeGreaterThan(feed.right - 5);
    expect(await s.panel.texts(".run-row.is-failed .outcome, .has-errors")).toEqual([
      "1 error",
      "failed",
    ]);

    await s.panel.clickAt([".run-row", "/feed"]);
    await seen(labelled("Fields of the run")).toContain("url: /feed");
    await expectAxeClean();
    await s.panel.click(labelled("Close the run"));
    const { x, y } = await s.panel.pointOf(".ruler");
    const left = await s.tab.inPanel(
      () => document.querySelector(".ruler").getBoundingClientRect().left,
    );
    await s.panel.drag({ x: Math.round(left + (x - left) / 4), y }, { x: Math.round(left) + 1, y });
    await rows().toEqual(["url: /user method: GET", "url: /feed method: GET"]);
    await s.panel.click(labelled("Zoom out"));

    await s.tab.inPage(() => window.many());
    await seen(".run-counts").toContain("304 runs");
    await s.panel.set(labelled("Search runs"), "url:favorite");
    await rows().toEqual(["url: /articles/42/favorite method: GET"]);
  });

  test("they go with a reload and on Clear", async () => {
    await load();
    await s.tab.goto(s.site.page(`logtree.scope("next", { fields: { page: 2 } }, () => {});`));
    await rows().toEqual(["page: 2"]);
    await s.panel.click(labelled("Clear records and runs"));
    await seen(".empty").toContain("No runs yet");
  });
});
