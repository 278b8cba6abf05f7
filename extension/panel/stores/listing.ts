import { nextTask } from "../model/next-task.js";
import type { ConsoleGroup } from "../model/records/console-groups.js";
import type { HeldEntry, ShownEntry } from "../model/records/entry.js";
import { Folds } from "../model/records/folds.js";
import type { PanelRedaction } from "../model/records/panel-redaction.js";
import { RecordView } from "../model/records/record-view.js";
import { compileFilter } from "../model/search/filter.js";
import { Revision, Store, watch } from "../reactive.js";
import type { Filters } from "./filters.js";
import type { Pacer } from "./pacer.js";
import type { Pages } from "./pages.js";
import type { PreferenceStore } from "./preferences.js";
import type { Records } from "./records.js";

interface ListingFields {
  /** While paused, the id of the first entry that is not listed. */
  pausedAt: number | undefined;
  /** Why the search cannot be read. */
  queryError: string | undefined;
}

interface ListingNeeds {
  records: Pick<Records, "store" | "numbering" | "commit" | "publish">;
  redaction: Pick<PanelRedaction, "revision">;
  filters: Pick<Filters, "current" | "isActive">;
  preferences: Pick<PreferenceStore, "collapseRepeats">;
  pages: Pick<Pages, "levels">;
  pacer: Pick<Pacer, "refreshSlowly">;
}

/** The rows of the list. It searches the records again whenever the filter or the records are replaced. */
export class Listing extends Store<ListingFields> {
  readonly #rebuilt = new Revision();
  /** The folds of the whole list. A group with no header to unfold it by does not start folded. */
  readonly #folds = new Folds(
    (group) => group.startsCollapsed && !!group.headerIn(this.needs.records.store),
  );
  #view!: RecordView;
  #isAdvancing = false;

  constructor(private readonly needs: ListingNeeds) {
    super({ pausedAt: undefined, queryError: undefined });
    const { records, redaction, filters, preferences } = needs;
    watch(
      () => {
        records.numbering.track();
        redaction.revision.track();
        return [filters.current, preferences.collapseRepeats];
      },
      () => this.#rebuild(),
    );
  }

  get view(): RecordView {
    this.#rebuilt.track();
    this.#view.revision.track();
    return this.#view;
  }

  /** The id that the list stops before. */
  get #end(): number {
    return this.pausedAt ?? this.needs.records.store.nextId;
  }

  /** What is held now, for an export. */
  *entries(isFiltered: boolean): Generator<ShownEntry> {
    const view = this.#view;
    for (const entry of this.needs.records.store.all())
      if (!isFiltered || view.passes(entry)) yield entry;
  }

  pause(): void {
    this.write({ pausedAt: this.needs.records.store.nextId });
  }

  resume(): void {
    this.write({ pausedAt: undefined });
    this.refresh();
  }

  setFolded(group: ConsoleGroup, isFolded: boolean): void {
    this.#view.setFolded(group, isFolded);
    this.#view.revision.publish();
  }

  /** Unfolds the groups that hide this entry. */
  unfoldAround(entry: ShownEntry): void {
    const view = this.#view;
    if (!entry.group || !view.passes(entry) || view.rowOf(entry) >= 0) return;
    for (let group: ConsoleGroup | undefined = entry.group; group; group = group.parent) {
      if (view.isFolded(group)) view.setFolded(group, false);
    }
    view.revision.publish();
  }

  /** Lists what has arrived. */
  refresh(): void {
    this.needs.records.commit();
    this.#advance(true);
  }

  /** Takes out the rows of entries that the shown store has let go of. */
  drop(evicted: HeldEntry[]): void {
    this.#view.drop(evicted);
  }

  /** An entry that may be listed has a new message. */
  noteReworded(): void {
    this.#view.revision.markChanged();
  }

  /** After a clear, a pause holds back only what is still to come. */
  forgetPlaces(): void {
    if (this.pausedAt !== undefined) this.pause();
  }

  /** Ends a pause, for a change that builds the list anew and so needs no `refresh`. */
  forgetPause(): void {
    this.write({ pausedAt: undefined });
  }

  /** Call before entries get new ids. Call what it returns afterwards, to pause at the same one. */
  holdPlaces(): () => void {
    const { store } = this.needs.records;
    // A pause whose place has been pushed out stays before all that is held, whatever the new ids.
    if (this.pausedAt === undefined || this.pausedAt < store.firstId) return () => {};
    const firstHeldBack = store.at(this.pausedAt);
    return () => this.write({ pausedAt: firstHeldBack?.id ?? store.nextId });
  }

  #rebuild(): void {
    const { records, filters, preferences, pages } = this.needs;
    const { range, tones } = filters.current;
    const { matches, error } = compileFilter(filters.current, pages.levels);
    // What a filter finds must be seen, so its results start with every group unfolded.
    const folds = filters.isActive ? new Folds(() => false) : this.#folds;
    const options = { matches, range, tones, folds, collapsesRepeats: preferences.collapseRepeats };
    this.#view = new RecordView(records.store, options, this.#end);
    this.write({ queryError: error });
    this.#rebuilt.publishNow();
    this.refresh();
  }

  /** A long search is drawn when it first finds something, and then now and again. */
  #advance(mustDraw: boolean): void {
    const view = this.#view;
    const wasEmpty = !view.length;
    const hasMore = view.advance(this.#end);
    if (mustDraw || !hasMore || (wasEmpty && view.length)) {
      view.revision.publish();
      this.needs.records.publish();
    } else this.needs.pacer.refreshSlowly();
    if (!hasMore || this.#isAdvancing) return;
    this.#isAdvancing = true;
    void nextTask().then(() => {
      this.#isAdvancing = false;
      this.#advance(false);
    });
  }
}
