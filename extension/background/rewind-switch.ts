// The saved Rewind switch. It has to hold before any panel has loaded, so it is read here too.
import browser from "webextension-polyfill";
import { PREFERENCES_KEY, readPreferences } from "../panel/model/settings/stored.js";

let isOn: boolean | undefined;

/** `undefined` for the moment that it takes to read the switch after the background has started. */
export const isRewindOn = (): boolean | undefined => isOn;

/** Calls `listener` once the switch is known, and again whenever it changes. */
export function followRewindSwitch(listener: () => void): void {
  function take(stored: unknown): void {
    const { rewind } = readPreferences(stored);
    if (rewind === isOn) return;
    isOn = rewind;
    listener();
  }
  browser.storage.onChanged.addListener((changes) => {
    const change = changes[PREFERENCES_KEY];
    if (change) take(change.newValue);
  });
  void browser.storage.local
    .get(PREFERENCES_KEY)
    .catch((): Record<string, unknown> => ({}))
    .then((items) => isOn ?? take(items[PREFERENCES_KEY]));
}
