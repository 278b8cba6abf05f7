// Firefox's DevTools pages have no storage API, so the background keeps what the panel saves.
import browser from "webextension-polyfill";
import { FAREWELL, type Farewell, type StorageRequest } from "../relay-messages.js";

export function serveStorage(): void {
  browser.runtime.onMessage.addListener(
    (message: unknown, sender: browser.Runtime.MessageSender) => {
      const request = message as StorageRequest;
      const { local } = browser.storage;
      if (!sender.url?.startsWith(browser.runtime.getURL(""))) {
        if (request.type !== "save" || !request.key.startsWith(FAREWELL)) return undefined;
        return local.set({
          [request.key]: { ...(request.value as Farewell), tab: sender.tab?.id },
        });
      }
      if (request.type === "load")
        return local.get(request.key).then((items) => items[request.key] ?? null);
      return request.value == null
        ? local.remove(request.key)
        : local.set({ [request.key]: request.value });
    },
  );
}
