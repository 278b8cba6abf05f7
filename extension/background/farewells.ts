// Farewells wait in storage until a panel says that it has them: the background may be stopped, and
// the panel away, at any moment in between.
import browser from "webextension-polyfill";
import { FAREWELL, type Farewell } from "../relay-messages.js";

/** For those that no panel comes for. A hidden panel's timers may run only once a minute. */
const LIFETIME_MS = 5 * 60_000;

/** Offers every farewell. `offer` returns whether there was a panel to offer it to. */
export async function offerFarewells(
  offer: (key: string, farewell: Farewell) => boolean,
): Promise<void> {
  const items = (await browser.storage.local.get()) as Record<string, Farewell>;
  const abandoned = Object.entries(items).filter(
    ([key, farewell]) =>
      key.startsWith(FAREWELL) &&
      !offer(key, farewell) &&
      Math.abs(Date.now() - farewell.time) > LIFETIME_MS,
  );
  if (abandoned.length) await browser.storage.local.remove(abandoned.map(([key]) => key));
}

export const removeFarewell = (key: string): Promise<void> => browser.storage.local.remove(key);

export function onFarewell(listener: () => void): void {
  browser.storage.onChanged.addListener((changes) => {
    const isFarewell = ([key, { newValue }]: [string, browser.Storage.StorageChange]): boolean =>
      key.startsWith(FAREWELL) && newValue !== undefined;
    if (Object.entries(changes).some(isFarewell)) listener();
  });
}
