import {
  isFromLaterRelease,
  type Preferences,
  PREFERENCES_KEY,
  readPreferences,
  withVersion,
} from "../model/settings/stored.js";
import type { PanelPort } from "../port.js";
import { Store } from "../reactive.js";
import type { Notices } from "./notices.js";

/** The user's choices that hold for every site, and are saved. */
export class PreferenceStore extends Store<Preferences> {
  readonly #storage: Pick<PanelPort, "save">;
  readonly #notices: Notices;
  #saves = true;

  constructor(storage: Pick<PanelPort, "load" | "save">, notices: Notices) {
    super(readPreferences(undefined));
    this.#storage = storage;
    this.#notices = notices;
    storage.load(PREFERENCES_KEY).then(
      (stored) => {
        this.#saves = !isFromLaterRelease(stored);
        this.write(readPreferences(stored));
      },
      () => (this.#saves = false),
    );
  }

  set(change: Partial<Preferences>): void {
    this.write(change);
    if (!this.#saves) return;
    // The fields are this store's only public properties, so they are all that is saved.
    this.#storage
      .save(PREFERENCES_KEY, withVersion(this))
      .catch((error: unknown) =>
        this.#notices.tell(`Preferences were not saved: ${String(error)}`, true),
      );
  }
}
