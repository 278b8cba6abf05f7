// Firefox's DevTools pages have no storage or tabs API, so the background uses them for the panel.
import browser, { type Runtime } from "webextension-polyfill";
import { type BackgroundRequest, FAREWELL } from "../relay-messages.js";
import { storeFarewell } from "./farewells.js";
import { identifyPage } from "./origins.js";

function servePanel(request: BackgroundRequest): Promise<unknown> | undefined {
  const { local } = browser.storage;
  if (request.type === "identify-page") return identifyPage(request.tab);
  if (request.type === "load")
    return local.get(request.key).then((items) => items[request.key] ?? null);
  if (request.type !== "save") return undefined;
  return request.value == null
    ? local.remove(request.key)
    : local.set({ [request.key]: request.value });
}

/** A content script may only leave a farewell. */
function serveContentScript(request: BackgroundRequest, tab?: number): Promise<void> | undefined {
  if (request.type !== "farewell") return undefined;
  const { key, farewell, replaces } = request;
  if (![key, ...replaces].every((each) => each.startsWith(FAREWELL))) return undefined;
  // Firefox names no tab for a frame that has gone by now.
  return storeFarewell(key, { ...farewell, tab: tab ?? farewell.tab }, replaces);
}

/** Answers the one-off messages of the extension's other parts. */
export function serveRequests(): void {
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) =>
    sender.url?.startsWith(browser.runtime.getURL(""))
      ? servePanel(message as BackgroundRequest)
      : serveContentScript(message as BackgroundRequest, sender.tab?.id),
  );
}
