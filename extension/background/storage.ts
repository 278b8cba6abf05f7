// Firefox's DevTools pages have no storage API, so the background keeps what the panel saves.
import browser from "webextension-polyfill";
import { FAREWELL, type StorageRequest } from "../relay-messages.js";

export function serveStorage(): void {
  browser.runtime.onMessage.addListener(
    (message: unknown, sender: browser.Runtime.MessageSender) => {
      if (!sender.url?.startsWith(browser.runtime.getURL(""))) return undefined;
      const request = message as StorageRequest;
      const { local } = browser.storage;
      if (request.type === "load")
        return local.get(request.key).then((items) => items[request.key] ?? null);
      return request.value == null
        ? local.remove(request.key)
        : local.set({ [request.key]: request.value });
    },
  );
}

/** Removes and returns the farewells of the tabs that `isWanted` picks. */
export async function takeFarewells(
  isWanted: (tab: number) => boolean,
): Promise<{ tab: number; source: string; last: number }[]> {
  const found = Object.entries(await browser.storage.local.get())
    .filter(([key]) => key.startsWith(FAREWELL))
    .map(([key, last]) => {
      const [, tab, source = ""] = key.split(":");
      return { key, tab: Number(tab), source, last: Number(last) };
    })
    .filter(({ tab }) => isWanted(tab));
  await browser.storage.local.remove(found.map(({ key }) => key));
  return found;
}
