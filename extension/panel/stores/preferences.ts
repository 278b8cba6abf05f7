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
  /** Changes made before the stored preferences have loaded. Saving then would overwrite those. */
  #earlyChanges: Partial<Preferences> | undefined = {};

  constructor(storage: Pick<PanelPort, "load" | "save">, notices: Notices) {
    super(readPreferences(undefined));
    this.#storage = storage;
    this.#notices = notices;
    storage.load(PREFERENCES_KEY).then(
      (stored) => {
        this.#saves = !isFromLaterRelease(stored);
        const early = this.#earlyChanges ?? {};
        this.#earlyChanges = undefined;
        this.write({ ...readPreferences(stored), ...early });
        if (Object.keys(early).length) this.#save();
      },
      () => (this.#saves = false),
    );
  }

  set(change: Partial<Preferences>): void {
    this.write(change);
    if (this.#earlyChanges) Object.assign(this.#earlyChanges, change);
    else this.#save();
  }

  #save(): void {
    if (!this.#saves) return;
    // The fields are this store's only public properties, so they are all that is saved.
    this.#storage
      .save(PREFERENCES_KEY, withVersion(this))
      .catch((error: unknown) =>
        this.#notices.tell(`Preferences were not saved: ${String(error)}`, true),
      );
  }
}
