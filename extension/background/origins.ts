// Which origin a document has. Every answer comes from the browser, and none from a page's scripts.
import browser, { type Runtime } from "webextension-polyfill";
import type { Frame, InspectedPage } from "../panel/port.js";
import { IDENTIFY } from "../relay-messages.js";

/** Names a document to the panel. `portName` is the same for all of its life. */
export const linkOf = (tab: number, portName: string): string => `${tab}:${portName}`;

/** What the panel is told about the document at the other end of a port. */
export function describeFrame({ name, sender = {} }: Runtime.Port, tab: number): Frame {
  // The URL is no substitute for a missing origin: a sandboxed frame has its server's URL.
  const { origin = "null" } = sender as { origin?: string };
  const isTop = sender.frameId === 0;
  const topUrl = sender.tab?.url ?? "";
  return {
    link: linkOf(tab, name),
    origin,
    isTop,
    isThirdParty: !isTop && !(URL.canParse(topUrl) && new URL(topUrl).origin === origin),
    isPrivate: sender.tab?.incognito ?? false,
  };
}

/** Asks the content script of the tab's top document, which is there with or without the library. */
export async function identifyPage(tab: number): Promise<InspectedPage | null> {
  try {
    const answer = await browser.tabs.sendMessage(tab, IDENTIFY, { frameId: 0 });
    const { origin, portName } = answer as { origin: string; portName: string };
    return { origin, link: linkOf(tab, portName) };
  } catch {
    // No content script runs in that document.
    return null;
  }
}
