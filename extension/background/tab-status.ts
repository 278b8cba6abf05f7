import browser from "webextension-polyfill";
import { type TabStatus, WAKE } from "../relay-messages.js";

/** Wakes the tab's content scripts, and says why the panel is empty if none of them connects. */
export async function wakeTab(tab: number): Promise<TabStatus> {
  try {
    if (await browser.tabs.sendMessage(tab, WAKE)) return "no-library";
  } catch {
    // No content script is listening.
  }
  // Firefox lets users withdraw access to sites, and lists what is left.
  const { origins = [] } = await browser.permissions.getAll();
  const covers = (scheme: string): boolean =>
    [`${scheme}://*/*`, "*://*/*", "<all_urls>"].some((pattern) => origins.includes(pattern));
  return covers("http") && covers("https") ? "needs-reload" : "no-permission";
}
