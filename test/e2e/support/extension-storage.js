import { until } from "../../../scripts/browsers/until.js";

/**
 * Watches the extension's storage from one of its own pages in another tab, which inspects nothing.
 * The session's panel must be open, to tell the extension's address.
 */
export async function watchExtensionStorage({ browser, tab }) {
  const url = await tab.inPanel(() => new URL("devtools.html", location.href).href);
  const watcher = await browser.newTab();
  await watcher.goto(url);
  await watcher.inPage(() => {
    window.written = [];
    window.chrome.storage.onChanged.addListener((changes) => {
      for (const key of Object.keys(changes)) if (changes[key].newValue) window.written.push(key);
    });
  });
  const isFarewell = (key) => key.startsWith("farewell:");
  return {
    /** The farewells that are stored now, as `[key, value]`. */
    async farewells() {
      const json = await watcher.inPage(async () =>
        JSON.stringify(await window.chrome.storage.local.get(null)),
      );
      return Object.entries(JSON.parse(json)).filter(([key]) => isFarewell(key));
    },
    /** The keys of all farewells that were stored at any time. */
    written: async () => (await watcher.inPage(() => window.written)).filter(isFarewell),
    /** Waits until the background has had time to tell a frame that no panel is open. */
    async awaitVerdict() {
      await watcher.inPage(() => {
        window.verdict = undefined;
        const port = window.chrome.runtime.connect({ name: `page:${Math.random()}` });
        port.onMessage.addListener(({ type }) => (window.verdict = type));
      });
      await until("the verdict", () => watcher.inPage(() => window.verdict === "closed"));
    },
    close: () => watcher.close(),
  };
}
