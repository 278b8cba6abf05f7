// Firefox's DevTools pages have no storage or tabs API, so the background uses them for the panel.
import browser from "webextension-polyfill";
import { FAREWELL, type Farewell, type BackgroundRequest } from "../relay-messages.js";
import { identifyPage } from "./origins.js";

export function serveRequests(): void {
  browser.runtime.onMessage.addListener(
    (message: unknown, sender: browser.Runtime.MessageSender) => {
      const request = message as BackgroundRequest;
      const { local } = browser.storage;
      if (!sender.url?.startsWith(browser.runtime.getURL(""))) {
        if (request.type !== "save" || !request.key.startsWith(FAREWELL)) return undefined;
        return local.set({
          [request.key]: { ...(request.value as Farewell), tab: sender.tab?.id },
        });
      }
      if (request.type === "identify-page") return identifyPage(request.tab);
      if (request.type === "load")
        return local.get(request.key).then((items) => items[request.key] ?? null);
      return request.value == null
        ? local.remove(request.key)
        : local.set({ [request.key]: request.value });
    },
  );
}
