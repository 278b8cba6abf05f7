import browser from "webextension-polyfill";
import { type TabReport, WAKE } from "../relay-messages.js";

/** A content script runs on its page's thread, so it does not answer while that is stopped. */
const SILENCE_MS = 2500;

async function askTopDocument(tab: number): Promise<TabReport | undefined> {
  const silence = new Promise((resolve) => setTimeout(resolve, SILENCE_MS, "paused"));
  // It fails when no content script is listening.
  const answer = browser.tabs.sendMessage(tab, WAKE).catch(() => undefined);
  return (await Promise.race([answer, silence])) as TabReport | undefined;
}

/** Wakes the tab's content scripts. If the top document has none, gives what may explain that. */
export async function wakeTab(tab: number): Promise<TabReport> {
  const answer = await askTopDocument(tab);
  if (answer) return answer;
  const [{ origins = [] }, about, allowsFiles] = await Promise.all([
    // Users can withdraw access to sites, and this lists what is left.
    browser.permissions.getAll(),
    browser.tabs.get(tab).catch(() => undefined),
    browser.extension.isAllowedFileSchemeAccess(),
  ]);
  const covers = (scheme: string): boolean =>
    [`${scheme}://*/*`, "*://*/*", "<all_urls>"].some((pattern) => origins.includes(pattern));
  return {
    url: about?.url,
    isLoading: about?.status === "loading",
    hasBrowserIcon: !!about?.favIconUrl?.startsWith("chrome:"),
    allowsSites: covers("http") && covers("https"),
    allowsFiles,
  };
}
