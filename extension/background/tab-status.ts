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
  return origins.some((origin) => /\/\/\*\/|all_urls/.test(origin))
    ? "needs-reload"
    : "no-permission";
}
