// With DevTools closed, a page cannot tell that the extension is installed.
import { expect, test } from "vitest";
import { watchExtensionStorage } from "./support/extension-storage.js";
import { inBothBrowsers, stopBackground } from "./support/session.js";
import { crossSite } from "./support/site.js";

const STASH = "logtree:panel";

/** Notes every sign of the extension in `localStorage`, which outlives the document. */
const WATCH = `
  window.note = (sign) => (localStorage.signs = (localStorage.signs ?? "") + sign + "\\n");
  window.watch = () => addEventListener("logtree:to-page", ({ detail }) => note(detail));
  window.send = (detail) => dispatchEvent(new CustomEvent("logtree:to-panel", { detail }));
  window.say = (message) => send(JSON.stringify({ source: "made-up", ...message }));
  window.hello = () => say({ type: "hello", version: 1, key: "top", enabled: true });
  watch();`;

inBothBrowsers("with DevTools closed", (s) => {
  const page = (code) => s.site.html(`<script>${WATCH} ${code}</script>`);
  const signs = () => s.tab.inPage(() => localStorage.signs ?? "");
  const stash = () => s.tab.inPage((key) => sessionStorage.getItem(key), STASH);

  /** Runs `steps` once DevTools has closed on a page with the library, and gives it that page's stash. */
  async function afterInspecting(steps) {
    await s.inspect(s.site.page('getLogger("a")'));
    await s.panel.setLevel("a", "DEBUG");
    await expect.poll(stash).toContain("level");
    const genuine = JSON.parse(await stash());
    const extension = await watchExtensionStorage(s);
    try {
      await s.tab.closeDevTools();
      await expect.poll(() => s.effectiveLevel("a")).toBe(30);
      await steps(extension, genuine);
    } finally {
      await extension.close();
    }
  }

  test("made-up events get no answer, until DevTools opens", () =>
    afterInspecting(async (extension) => {
      await s.tab.goto(
        page(`
          const trap = { get read() { note("the detail was read"); } };
          send(trap);
          hello();
          send(trap);
          say({ type: "bye", last: 1 });
          for (const type of ["pageshow", "pagehide", "pageshow"])
            dispatchEvent(new PageTransitionEvent(type, { persisted: true }));
          document.dispatchEvent(new Event("prerenderingchange"));`),
      );
      await extension.awaitVerdict();
      await s.tab.inPage(() => {
        document.open();
        window.watch();
        document.write("<p>rewritten");
        document.close();
        window.hello();
      });
      await extension.awaitVerdict();
      expect([await signs(), await stash()]).toEqual(["", null]);
      await s.tab.openDevTools();
      await expect.poll(signs).toContain("discover");
    }));

  test("a real library hears nothing through a reload, the back/forward cache and a frame's removal", () =>
    afterInspecting(async (extension) => {
      const url = s.site.html(
        `<script>${WATCH} onpageshow = ({ persisted }) => (window.isRestored = persisted);</script>
         <script src="/lib/logtree.min.js"></script>`,
      );
      await s.tab.goto(url);
      await s.tab.reload();
      await s.tab.goto(
        page(`
          // The frame is gone before the background can say that there is no panel.
          const frame = document.body.appendChild(document.createElement("iframe"));
          frame.contentWindow.eval(${JSON.stringify(`${WATCH} hello();`)});
          frame.remove();`),
      );
      await s.tab.inPage(() => history.back());
      await expect.poll(() => s.tab.inPage(() => window.isRestored)).toBe(true);
      await extension.awaitVerdict();
      expect([await signs(), await stash()]).toEqual(["", null]);
    }));

  test("a forged stash gets no answer and is left as it is", () =>
    afterInspecting(async (extension, genuine) => {
      const url = page("hello();");
      const forgeries = [
        [url, { ...genuine, version: 1, signature: undefined }],
        [url, { ...genuine, signature: undefined }],
        [url, { ...genuine, time: genuine.time + 1 }],
        [url, { ...genuine, tab: genuine.tab + 1 }],
        [crossSite(url), genuine],
      ];
      for (const [address, forged] of forgeries) {
        const text = JSON.stringify(forged);
        await s.tab.goto(address);
        await s.tab.inPage((key, value) => sessionStorage.setItem(key, value), STASH, text);
        await s.tab.reload();
        await extension.awaitVerdict();
        expect([await signs(), await stash()], text).toEqual(["", text]);
      }
    }));

  test("farewells are not stored", () =>
    afterInspecting(async (extension) => {
      await s.tab.goto(
        page(`addEventListener("pagehide", () => {
          for (let n = 0; n < 150; n++) {
            say({ type: "hello", source: "s" + n, version: 1, key: "top" });
            say({ type: "bye", source: "s" + n, last: n });
          }
        });`),
      );
      await s.tab.reload();
      await extension.awaitVerdict();
      expect(await extension.written()).toEqual([]);
    }));

  test("a tab gets no answer while another tab is inspected", async () => {
    await s.inspect(s.site.page('getLogger("a")'));
    await s.panel.present('[data-logger="a"]');
    const extension = await watchExtensionStorage(s);
    const other = await s.browser.newTab();
    try {
      await other.goto(page("hello();"));
      await stopBackground(s);
      await other.reload();
      await extension.awaitVerdict();
      expect(await signs()).toBe("");
    } finally {
      await other.close();
      await extension.close();
    }
  });
});
