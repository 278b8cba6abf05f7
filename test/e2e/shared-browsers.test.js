// Other files rely on getting a browser that is as good as new.
import { expect, test } from "vitest";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("a shared browser", (s) => {
  const open = async () => {
    await s.inspect(s.site.page('getLogger("shop").error("arrived");'));
    await expect.poll(s.panel.messages).toEqual(["arrived"]);
  };
  const look = () =>
    s.tab.inPanel(() => [
      innerWidth,
      innerHeight,
      document.querySelector("[data-theme]").dataset.theme,
    ]);
  const ask = (request) =>
    s.tab.inPanel(
      (message) => new Promise((resolve) => window.chrome.runtime.sendMessage(message, resolve)),
      request,
    );

  test("has a new panel after a reset, and nothing left over after a restore", async () => {
    await open();
    await s.tab.inPanel(() => void (document.body.dataset.used = "yes"));
    await s.tab.reset();
    await open();
    expect(await s.tab.inPanel(() => "used" in document.body.dataset)).toBe(false);

    const firstLook = await look();
    await ask({ type: "save", key: "preferences", value: { left: "over" } });
    expect(await ask({ type: "load", key: "preferences" })).toEqual({ left: "over" });
    await s.tab.resizePanel(1400, 560);
    await s.tab.setTheme("dark");
    await s.browser.newTab();
    await s.browser.withdrawSiteAccess?.();

    await s.browser.restore();
    await open();
    await expect.poll(look).toEqual(firstLook);
    expect((await ask({ type: "load", key: "preferences" }))?.left).toBeUndefined();
  });
});
