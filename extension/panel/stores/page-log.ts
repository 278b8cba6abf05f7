import { batch } from "@preact/signals";
import type { Connection } from "../model/page/connection.js";
import { navigationNote } from "../model/page/navigation.js";
import type { Source } from "../model/page/source.js";
import { type EntryPlace, type HeldEntry, noteInRun } from "../model/records/entry.js";
import { isPinned } from "../model/rewind/kept-calls.js";
import type { TrailFetcher } from "../model/rewind/trail-fetcher.js";
import type { Trails } from "../model/rewind/trails.js";
import type { Pacer } from "./pacer.js";
import type { PreferenceStore } from "./preferences.js";
import type { Records } from "./records.js";

/** A store that refers to particular entries. */
interface PlaceKeeper {
  /** Those entries have gone. */
  forgetPlaces(): void;
  /** They are about to get new ids. What it returns is called once they have. */
  holdPlaces?(): () => void;
}

interface PageLogNeeds {
  records: Records;
  connection: Pick<Connection, "noteCleared" | "noteDiscarded" | "forgetEnded">;
  preferences: Pick<PreferenceStore, "preserve">;
  pacer: Pick<Pacer, "refreshNow">;
  placeKeepers: PlaceKeeper[];
  trails: Pick<Trails, "keepOnly">;
  trailFetcher: TrailFetcher;
}

/** What happens to the page's records: they arrive, are rewound, are cleared, or go with a navigation. */
export class PageLog {
  /** When the user last cleared the records. */
  clearedAt = 0;

  constructor(private readonly needs: PageLogNeeds) {}

  receive(entry: HeldEntry): void {
    noteInRun(entry);
    this.needs.records.stage(entry);
    this.needs.trailFetcher.notice(entry);
  }

  /** Adds hidden calls of one page, oldest first. The user's places in the list move along. */
  insert(rewound: HeldEntry[]): void {
    const { records, placeKeepers, pacer } = this.needs;
    records.commit();
    batch(() => {
      const restores = placeKeepers.map((keeper) => keeper.holdPlaces?.());
      rewound.forEach(noteInRun);
      records.insert(rewound);
      for (const restore of restores) restore?.();
    });
    pacer.refreshNow();
  }

  /** Clears the page's records, or closes the file that is shown. */
  clear(): void {
    const { records, connection } = this.needs;
    if (typeof records.shown === "object") return records.closeFile(records.shown);
    connection.noteCleared();
    this.needs.trailFetcher.forgetWaiting();
    this.clearedAt = Date.now();
    this.#keepOnly(({ source }) => !source.frame);
  }

  /** A new page load has replaced an earlier one. */
  noteNavigation(page: Source): void {
    const { records, connection, preferences } = this.needs;
    if (preferences.preserve) return this.receive(navigationNote(page));
    this.#keepOnly((entry) => isPinned(entry) || (entry.source.isLive && entry.source !== page));
    connection.noteDiscarded(page);
    if (records.pageHas(isPinned)) this.receive(navigationNote(page));
  }

  #keepOnly(isKept: (entry: EntryPlace) => boolean): void {
    const { records, connection, placeKeepers, pacer, trails } = this.needs;
    batch(() => {
      records.keepOnly(isKept);
      trails.keepOnly(isKept);
      connection.forgetEnded();
      if (records.showsPage) for (const keeper of placeKeepers) keeper.forgetPlaces();
    });
    pacer.refreshNow();
  }
}
