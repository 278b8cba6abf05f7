import { expect, test } from "vitest";
import { labelled, levelControl } from "./support/panel.js";
import { inBothBrowsers, stopBackground } from "./support/session.js";

inBothBrowsers("the main job", (s) => {
  const press = (selector) => s.tab.inPage((css) => document.querySelector(css).click(), selector);
  const seen = () => expect.poll(() => s.panel.text(labelled("Records")));

  test("earlier records are there, and DEBUG on a parent reaches its children", async () => {
    await s.inspect(s.site.demo);
    await seen().toContain("shop is ready");
    expect(await s.panel.loggers()).toEqual(
      expect.arrayContaining(["shop.db.pool", "vendor.analytics.beacon"]),
    );
    expect(await s.panel.text('[data-logger="shop.db"]')).toContain("+2 hidden");
    expect(await s.panel.levelShown("shop.db")).toBe("INFO");
    await s.panel.setLevel("shop", "DEBUG");
    await expect.poll(() => s.panel.levelShown("shop.db")).toBe("DEBUG");
    await press("#browse");
    await seen().toContain("SELECT * FROM stock");
    await s.panel.selectLogger("shop.db.pool");
    await expect.poll(s.panel.messages).toEqual(["connection acquired"]);
  });

  test("after a reload, the page's very first debug call appears", async () => {
    await s.inspect(s.site.demo);
    await s.panel.setLevel("root", "DEBUG");
    await expect.poll(() => s.panel.levelShown("app")).toBe("DEBUG");
    await s.tab.reload();
    await expect.poll(async () => (await s.panel.messages())[0]).toBe("starting");
  });

  test("a logged password is nowhere: not in the panel, the console or any traffic", async () => {
    await s.inspect(s.site.demo);
    await s.panel.setLevel("root", "DEBUG");
    await expect.poll(() => s.panel.levelShown("app")).toBe("DEBUG");
    await s.tab.inPage(() => {
      window.heard = [];
      const listen = (owner, method) => {
        const original = owner[method];
        owner[method] = function (...args) {
          window.heard.push(JSON.stringify([args, args[0]?.detail]));
          return original.apply(owner === MessagePort.prototype ? this : owner, args);
        };
      };
      for (const method of ["dispatchEvent", "postMessage", "fetch"]) listen(window, method);
      for (const method of ["log", "info", "warn", "error"]) listen(console, method);
      listen(MessagePort.prototype, "postMessage");
      listen(navigator, "sendBeacon");
    });
    await press("#login");
    await seen().toContain("calling the API");
    await s.panel.selectRecord("signing in");
    const [traffic, secrets] = await s.tab.inPage(() => [
      window.heard.join() + JSON.stringify(sessionStorage),
      Object.values(window.fakeSecrets),
    ]);
    const shown = await s.tab.inPanel(() => document.body.innerHTML);
    expect(traffic).toMatch(/records.*signing in/);
    for (const secret of secrets) expect(traffic + shown).not.toContain(secret);
    expect(await s.panel.texts("mark")).toEqual(
      expect.arrayContaining(["[redacted]", "[redacted:jwt]"]),
    );
  });

  test("DEBUG for the checkout scope shows each checkout whole, and nothing of browse", async () => {
    await s.inspect(s.site.demo);
    await seen().toContain("shop is ready");
    await press("#checkout");
    await seen().toContain("checkout failed");
    await s.panel.click(labelled("Clear records"));
    await s.panel.show("Overrides");
    await s.panel.set(labelled("How long"), "scope");
    await s.panel.set(labelled("Scope"), "checkout");
    await s.panel.press("Start");
    await expect.poll(() => s.panel.text("table")).toContain("inside scope checkout");
    await s.panel.show("Records");
    await s.panel.search("-logger:platform");
    await press("#rush");
    await expect
      .poll(async () =>
        (await s.panel.messages()).filter((text) => /checkout failed|listed 4/.test(text)),
      )
      .toHaveLength(5);
    await s.panel.search("logger:shop.db level=debug");
    await expect.poll(() => s.panel.text(".status-bar")).toContain("12 records");
    const lines = await s.panel.messages();
    for (const id of [1042, 1043, 1044]) {
      expect(
        lines
          .filter((line) => line.includes(`orderId: ${id}`))
          .map((line) => line.match(/INSERT|UPDATE|connection|\[\d+]/g).join(" ")),
      ).toEqual([...["connection", `INSERT [${id}]`, "connection", `UPDATE [${id}]`]]);
    }
    await s.panel.click(".tag.scope");
    await expect
      .poll(
        async () => new Set((await s.panel.text(labelled("Records"))).match(/orderId: \d+/g)).size,
      )
      .toBe(1);
  });

  test("the panel outranks code, a subtree can be forced, and reset reveals code's level", async () => {
    await s.inspect(s.site.page('getLogger("a.b").setLevel("error")'));
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    await s.tab.inPage(() => window.logtree.setLevels("a=info"));
    expect([await s.effectiveLevel("a"), await s.effectiveLevel("a.b")]).toEqual([10, 40]);
    await s.panel.loggerMenu("a", "Apply to subtree");
    await expect.poll(() => s.panel.levelShown("a.b")).toBe("DEBUG, overruling its own ERROR");
    await s.panel.press("Copy as code");
    await expect.poll(() => s.panel.text(".notice")).toBe('Copied setLevels("a=debug,a.b=debug");');
    await s.panel.press("Reset all");
    await expect.poll(() => s.effectiveLevel("a")).toBe(20);
  });

  test("closing DevTools ends the settings and the page's work; reopening restores them and says so", async () => {
    await s.inspect(s.site.page('getLogger("a")'));
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    await s.tab.closeDevTools();
    await expect.poll(() => s.effectiveLevel("a")).toBe(30);
    const sent = await s.tab.inPage(() => {
      let count = 0;
      addEventListener("logtree:to-panel", () => count++);
      window.logtree.setFallbackHandler(null);
      for (let n = 0; n < 2000; n++) window.logtree.getLogger("a").error("%d", n);
      return [count, sessionStorage.length];
    });
    expect(sent).toEqual([0, 0]);
    await s.tab.openDevTools();
    await expect.poll(s.panel.text).toContain("Restored 1 level");
    await expect.poll(() => s.panel.text(".status-bar")).toBe("1,000 records · 1,000 lost");
    expect(await s.tab.inPanel((css) => document.querySelector(css).value, levelControl("a"))).toBe(
      "DEBUG",
    );
    await s.panel.press("Reset all");
    await expect.poll(() => s.effectiveLevel("a")).toBe(30);
  });

  test("closing DevTools on a page without the library leaves nothing behind for the next", async () => {
    await s.inspect(s.site.page('getLogger("a")'));
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    await s.tab.goto(s.site.html("no library"));
    await s.tab.closeDevTools();
    await expect.poll(() => s.tab.inPage(() => sessionStorage.length)).toBe(0);
  });

  test("stopping the background mid-stream loses and doubles nothing, and keeps the settings", async () => {
    await s.inspect(s.site.page('logtree.setFallbackHandler(null); getLogger("a")'));
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    await s.tab.inPage(() => {
      window.count = 0;
      window.timer = setInterval(
        () => window.logtree.getLogger("a").debug("n%d", ++window.count),
        2,
      );
    });
    for (let stop = 0; stop < 2; stop++) {
      await stopBackground(s);
      const count = await s.tab.inPage(() => window.count);
      await expect
        .poll(async () => Number((await s.panel.messages()).at(-1)?.slice(1)))
        .toBeGreaterThan(count);
    }
    const count = await s.tab.inPage(() => (clearInterval(window.timer), window.count));
    await expect.poll(async () => (await s.panel.messages()).at(-1)).toBe(`n${count}`);
    expect((await s.exported()).map(({ message }) => message)).toEqual(
      Array.from({ length: count }, (_, n) => `n${n + 1}`),
    );
  });

  test.each([
    ["No Logtree on this page", (site) => site.html("nothing here")],
    ["turned the panel off", (site) => site.page("logtree.configureDevtools({ enabled: false })")],
    ["Upgrade the extension", (site) => site.html(fakeLibrary(2))],
    ["Upgrade the package", (site) => site.html(fakeLibrary(0))],
    [
      "Extensions cannot run on this page",
      () => (s.name === "firefox" ? "about:license" : "data:text/html,no script runs here"),
    ],
  ])('an empty panel says "%s"', async (advice, page) => {
    await s.inspect(page(s.site));
    await expect.poll(s.panel.text).toContain(advice);
  });

  // Last, because it withdraws the permission. Only Firefox can be driven to do that.
  if (s.name === "firefox") {
    test("an empty panel says when the permission is missing", async () => {
      await s.browser.withdrawSiteAccess();
      await s.inspect(s.site.page());
      await expect.poll(s.panel.text).toContain("no permission for this site");
    });
  }
});

const fakeLibrary = (version) => `<script>
  const detail = JSON.stringify({ type: "hello", source: "s", key: "top", version: ${version} });
  const hello = () => dispatchEvent(new CustomEvent("logtree:to-panel", { detail }));
  addEventListener("logtree:to-page", hello);
  hello();
</script>`;
