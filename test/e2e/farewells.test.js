// What the closing documents of an inspected tab leave in the extension's storage.
import { expect, test } from "vitest";
import { watchExtensionStorage } from "./support/extension-storage.js";
import { inBothBrowsers, stopBackground } from "./support/session.js";

/** A document that makes up sources, and has each say goodbye with several numbers. */
const madeUpSources = ({ count, idLength = 0, byes = 1 }) => `<script>
  const say = (message) => dispatchEvent(new CustomEvent("logtree:to-panel", { detail: JSON.stringify(message) }));
  const sources = Array.from({ length: ${count} }, () => String(Math.random()).padEnd(${idLength}, "x"));
  const hello = () => sources.forEach((source) => say({ type: "hello", source, version: 1, key: "frame" }));
  addEventListener("logtree:to-page", ({ detail }) => {
    const { type, to } = JSON.parse(detail);
    if (type === "discover" && !to) {
      hello();
      window.isHeard = true;
    }
    if (type !== "leave") return;
    for (let last = 1; last <= ${byes}; last++) for (const source of sources) say({ type: "bye", source, last });
  });
  hello();
</script>`;

inBothBrowsers("farewells", (s) => {
  /** Closes frames while the panel is not connected, and lets `check` look at the storage. */
  async function closeWhileAway(frames, check) {
    const body = frames.map((html) => `<iframe src="${s.site.html(html)}"></iframe>`).join("");
    await s.inspect(s.site.html(body));
    await expect
      .poll(() => s.tab.inPage(() => Array.from(window).every((frame) => frame.isHeard)))
      .toBe(true);
    const extension = await watchExtensionStorage(s);
    try {
      await s.tab.inPanel(() => {
        const { setTimeout } = window;
        const held = [];
        window.setTimeout = (...args) => (held.push(args), setTimeout(() => {}));
        window.release = () => {
          window.setTimeout = setTimeout;
          for (const args of held) setTimeout(...args);
        };
      });
      await stopBackground(s);
      await s.tab.inPage(() => {
        for (const frame of document.querySelectorAll("iframe")) frame.src = "about:blank";
      });
      await check(extension);
    } finally {
      await extension.close();
    }
  }

  const sum = (numbers) => numbers.reduce((total, each) => total + each, 0);
  const accountedFor = (stored) => sum(stored.map(([, { dropped = 1 }]) => dropped));

  test("a document keeps ten short ones with their latest numbers, and the panel counts the rest", async () => {
    const frames = [
      madeUpSources({ count: 14, byes: 3 }),
      madeUpSources({ count: 2, idLength: 1500 }),
    ];
    await closeWhileAway(frames, async (extension) => {
      const summary = async () =>
        (await extension.farewells()).map(([, { last, dropped }]) => last ?? -dropped).sort();
      await expect.poll(summary).toEqual([-2, -4, ...Array(10).fill(3)]);
      await s.tab.inPanel(() => window.release());
      await expect.poll(extension.farewells).toEqual([]);
    });
    await expect.poll(() => s.panel.text(".status-bar")).toContain("30 lost");
    const notes = (await s.exported()).map(({ message }) => message).join();
    expect(notes.match(/\d+(?= sources? was dropped)/g).sort()).toEqual(["2", "4"]);
  });

  test("all documents together keep 200 and a tally, which go when DevTools closes", () =>
    closeWhileAway(Array(23).fill(madeUpSources({ count: 10 })), async (extension) => {
      await expect
        .poll(async () => {
          const stored = await extension.farewells();
          return [stored.length, accountedFor(stored) >= 230];
        })
        .toEqual([201, true]);
      expect(JSON.stringify(await extension.farewells()).length).toBeLessThan(40_000);
      await s.tab.closeDevTools();
      // Nothing tells the background that a panel which was not connected has closed.
      await s.browser.stopBackground();
      await extension.awaitVerdict();
      await expect.poll(extension.farewells).toEqual([]);
    }));

  test("a frame that closes before it learns of the panel is named in the stream", async () => {
    const frame = s.site.html(
      `<script>sessionStorage.clear()</script><script src="/lib/logtree.min.js" onload="frameElement.remove()"></script>`,
    );
    await s.inspect(s.site.page('getLogger("a")'));
    await s.panel.present('[data-logger="a"]');
    await s.tab.inPage(
      (src) => void document.body.append(Object.assign(document.createElement("iframe"), { src })),
      frame,
    );
    await expect
      .poll(async () => (await s.panel.messages()).join())
      .toContain("closed before the panel could reach it");
  });
});
