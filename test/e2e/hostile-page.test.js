import { expect, test } from "vitest";
import { labelled } from "./support/panel.js";
import { inBothBrowsers } from "./support/session.js";

inBothBrowsers("a difficult page", (s) => {
  test("markup stays text, and malformed or oversized messages break nothing", async () => {
    await s.inspect(
      s.site.page(
        'logtree.setFallbackHandler(null); getLogger("<b>a</b>").error("<img src=x onerror=alert(1)>", { "<i>": "<script>" })',
      ),
    );
    await s.panel.selectRecord("<img src=x");
    await s.tab.inPage(() => {
      const send = (detail) => dispatchEvent(new CustomEvent("logtree:to-panel", { detail }));
      const say = (message) => send(JSON.stringify({ source: "fake", ...message }));
      for (const junk of ["", "{", "null", "[]", { an: "object" }, "x".repeat(70e6)]) send(junk);
      say({ type: "hello", version: 1, key: { not: "text" } });
      say({ type: "from-the-future" });
      say({
        type: "tree",
        loggers: [null, { name: "a.".repeat(1e5), level: "x", handlers: 5 }],
        globals: { levels: [7], layers: [{ rule: 1 }] },
      });
      say({ type: "records", first: -1, entries: {} });
      const deep = `${"[".repeat(1e5)}${"]".repeat(1e5)}`;
      send(
        `{"source":"fake","type":"records","first":1,"oldest":1,"entries":[7,{"time":1e99,"message":"odd","extra":{"deep":${deep}},"error":{"$":"Error","v":{"message":{"toString":1},"stack":1}},"route":[1],"scopes":[[]]}]}`,
      );
      window.logtree.getLogger("a").error("still here");
    });
    await expect.poll(s.panel.messages).toContain("still here");
    await s.panel.selectRecord("odd");
    await expect.poll(() => s.panel.text(".detail")).toContain("deep");
    await expect
      .poll(() => s.panel.text(".status-bar"))
      .toContain("bad messages from the page ignored");
    expect(await s.panel.texts(".logtree img, .logtree script, .logtree i")).toEqual([]);
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
  });

  test("a flood is capped, counted to the last record, and leaves the panel working", async () => {
    await s.inspect(s.site.page('logtree.setFallbackHandler(null); getLogger("a")'));
    await s.panel.present('[data-logger="a"]');
    await s.tab.inPage(() => {
      const log = window.logtree.getLogger("a");
      for (let n = 1; n <= 200_000; n++) log.error("n%d", n);
    });
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(() => s.effectiveLevel("a")).toBe(10);
    await expect
      .poll(() => s.panel.text(labelled("Records")), { timeout: 90_000 })
      .toContain("n200000");
    const status = (await s.panel.text(".status-bar")).replaceAll(",", "");
    const [shown, lost, dropped] = [/(\d+) records/, /(\d+) lost/, /(\d+) older dropped/].map(
      (pattern) => Number(pattern.exec(status)?.[1]),
    );
    expect(shown).toBeLessThanOrEqual(100_000);
    expect(shown + lost + dropped).toBe(200_000);
  });
});
