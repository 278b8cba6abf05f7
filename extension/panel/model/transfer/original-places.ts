import type { CallSite } from "../../../../shared/record.js";
import { Timer } from "../../host.js";
import type { ShownEntry } from "../records/entry.js";
import { type FindOriginal, mapPlaces } from "./map-places.js";

type Site = CallSite & { readonly isMapped?: boolean };

/** What this needs of the panel's stores. */
export interface PlaceStores {
  callSites: {
    resolve(entry: ShownEntry, site: CallSite): Site;
    resolveWhenLoaded(entry: ShownEntry, site: CallSite): Promise<Site>;
  };
  redaction: { redactText(text: string): string };
}

/** Maps the places of the entries of one copy or export. */
export class OriginalPlaces {
  /** Whether a map did not load in time, as when the page is paused. Nothing waits after that. */
  hasGivenUp = false;

  constructor(
    private readonly stores: PlaceStores,
    private readonly patienceMs: number,
  ) {}

  /** By the maps that have loaded so far. */
  finderFor(entry: ShownEntry): FindOriginal {
    const { callSites, redaction } = this.stores;
    return (site) => {
      const { file, line, column, function: name, isMapped } = callSites.resolve(entry, site);
      // The name of the original file comes from the map, and so has met no redaction yet.
      return isMapped
        ? { file: redaction.redactText(file), line, column, function: name }
        : undefined;
    };
  }

  mapNow(entries: ShownEntry[]): ShownEntry[] {
    return entries.map((entry) => mapPlaces(entry, this.finderFor(entry)));
  }

  /** Loads the maps that the entries need. It takes no task if all have loaded before. */
  async load(entries: ShownEntry[]): Promise<void> {
    if (this.hasGivenUp) return;
    const loads = new Map<string, Promise<unknown>>();
    for (const entry of entries) {
      // A module that was evaluated from text can have another map in each second.
      const when = `${entry.source.id} ${Math.floor(entry.time / 1000)}`;
      mapPlaces(entry, (site) => {
        const key = `${when} ${site.file}`;
        if (!loads.has(key)) loads.set(key, this.stores.callSites.resolveWhenLoaded(entry, site));
        return undefined;
      });
    }
    await new Promise<void>((resolve) => {
      const timer = new Timer(() => {
        this.hasGivenUp = true;
        resolve();
      }).start(this.patienceMs);
      void Promise.all(loads.values()).then(() => {
        timer.stop();
        resolve();
      });
    });
  }

  async map(entries: ShownEntry[]): Promise<ShownEntry[]> {
    await this.load(entries);
    return this.mapNow(entries);
  }
}
