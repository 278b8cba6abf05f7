// Ties the panel's parts together. Views read from it and call it; it knows nothing of them.
import type { DescribedNode } from "../../../shared/diagnosis/described-tree.js";
import { type NamedLevel, STANDARD_LEVELS } from "../../../shared/levels.js";
import { Timer } from "../host.js";
import type { PanelPort } from "../port.js";
import { CallSites } from "./page/call-sites.js";
import { Connection } from "./page/connection.js";
import { type Entry, loggerOf, noteInRun } from "./records/entry.js";
import { holdPlaces } from "./records/hold-places.js";
import { navigationNote } from "./page/navigation.js";
import { OpenedFiles } from "./transfer/opened-files.js";
import { nextTask } from "./next-task.js";
import { RecordStore } from "./records/record-store.js";
import { RecordView } from "./records/record-view.js";
import { isPinned, Rewinder } from "./rewind/rewinder.js";
import { SearchMemory } from "./search/search-memory.js";
import { Settings } from "./settings/settings.js";
import type { Source } from "./page/source.js";
import {
  isFromLaterRelease,
  type Preferences,
  PREFERENCES_KEY,
  readPreferences,
  withVersion,
} from "./settings/stored.js";
import type { LoggerRef } from "./tree/tree-rows.js";
import { compileFilter, FILTER_KEYS, INITIAL_UI, NO_PLACES, type UiState } from "./ui-state.js";

/** Arrivals are drawn this often at most. What the user does is drawn at once. */
const REFRESH_MS = 40;
/** In a flood nobody can read the rows, and drawing them would slow the intake. */
const FLOOD_REFRESH_MS = 250;
const FLOOD_ENTRIES = 200;
const TICK_MS = 500;
/** A hidden panel's timers are throttled, so a flood must not wait for one. */
const MAX_STAGED = 5000;

/** Preferences that change no row, and so need no new search. */
const LAYOUT_KEYS: string[] = ["sizes", "foldTree", "columns", "relativeTime", "timeSince"];

export class PanelModel {
  ui = INITIAL_UI;
  preferences = readPreferences(undefined);
  readonly #live: RecordStore = new RecordStore((evicted) => {
    if (this.store === this.#live) this.view.drop(evicted);
  });
  readonly files: OpenedFiles = new OpenedFiles(this, this.#live);
  readonly settings: Settings;
  readonly connection: Connection;
  readonly callSites: CallSites;
  readonly rewinder: Rewinder = new Rewinder(this);
  readonly search = new SearchMemory();
  view!: RecordView;
  queryError: string | undefined;
  readonly #listeners = new Set<() => void>();
  readonly #ticker = new Timer(() => this.#tick());
  readonly #refresher = new Timer(() => this.#refresh());
  #isStopped = false;
  #savesPreferences = true;
  #isAdvancing = false;

  constructor(readonly port: PanelPort) {
    const changed = (): void =>
      this.#schedule(this.#live.staged > FLOOD_ENTRIES ? FLOOD_REFRESH_MS : REFRESH_MS);
    this.settings = new Settings(
      port,
      () => this.#onSettings(),
      (problem) => this.tell(problem, true),
      (source, logger) => this.rewinder.catchUp(source, logger),
    );
    this.connection = new Connection(port, this.settings, {
      entry: (entry) => this.#receive(entry),
      lost: (count) => this.files.following.forEach((store) => (store.lost += count)),
      navigated: (source) => this.#onNavigation(source),
      changed,
    });
    this.callSites = new CallSites(port, changed);
    this.#applyPreferences();
    port.load(PREFERENCES_KEY).then(
      (stored) => {
        this.#savesPreferences = !isFromLaterRelease(stored);
        this.preferences = readPreferences(stored);
        this.#applyPreferences();
      },
      () => (this.#savesPreferences = false),
    );
    port.open((event) => this.connection.receive(event));
  }

  stop(): void {
    this.files.cancel();
    this.#isStopped = true;
    this.#ticker.stop();
    this.#refresher.stop();
  }

  subscribe(listener: () => void): () => void {
    this.#listeners.add(listener);
    return () => void this.#listeners.delete(listener);
  }

  /** The frames and workers that obey the panel. */
  get pages(): Source[] {
    return this.connection.live.filter(({ refusal }) => !refusal);
  }

  /** What the list shows: the page's entries, a file's, or all of them merged. */
  get store(): RecordStore {
    return this.files.shownStore;
  }

  get sources(): Source[] {
    return this.files.shownSources(this.pages);
  }

  get levels(): NamedLevel[] {
    return [
      ...STANDARD_LEVELS,
      ...this.pages.flatMap(({ globals }) => globals.levels.filter(isCustom)),
    ];
  }

  /** The logger that Why and Overrides are about. */
  get subject(): { source: Source; node: DescribedNode } | undefined {
    return this.locate(this.ui.asked ?? this.treeSelection);
  }

  get treeSelection(): LoggerRef | undefined {
    return this.ui.revealed ?? this.ui.logger;
  }

  /** That logger, or else the first root. */
  locate(logger: LoggerRef | undefined): { source: Source; node: DescribedNode } | undefined {
    const source = this.sources.find(({ key }) => key === logger?.sourceKey) ?? this.sources[0];
    return (
      source && { source, node: source.tree.nodes.get(logger?.name ?? "") ?? source.tree.root }
    );
  }

  get selectedEntry(): Entry | undefined {
    return this.ui.entryId === undefined ? undefined : this.store.at(this.ui.entryId);
  }

  update(change: Partial<UiState>): void {
    const isRefiltered = FILTER_KEYS.some((key) => key in change && change[key] !== this.ui[key]);
    this.ui = { ...this.ui, ...this.#impliedBy(change), ...change };
    if (isRefiltered && !change.filtersBefore) this.ui.filtersBefore = undefined;
    if (isRefiltered) this.#rebuildView();
    else this.#refresh();
  }

  /** The latest choice, of a logger or of a record, replaces what an earlier one left behind. */
  #impliedBy(change: Partial<UiState>): Partial<UiState> {
    const implied: Partial<UiState> = {};
    if ("logger" in change) implied.asked = implied.revealed = undefined;
    if ("entryId" in change) {
      const entry = change.entryId === undefined ? undefined : this.store.at(change.entryId);
      implied.anchorId = undefined;
      implied.asked = entry?.kind === "record" && entry.source.frame ? loggerOf(entry) : undefined;
    }
    return implied;
  }

  /** Narrows the search by one more term. */
  addTerm(term: string): void {
    this.update({ query: `${this.ui.query.trim()} ${term}`.trim() });
  }

  tell(text: string, isProblem = false): void {
    this.update({ notice: { text, isProblem } });
  }

  prefer(change: Partial<Preferences>): void {
    this.preferences = { ...this.preferences, ...change };
    if (Object.keys(change).every((key) => LAYOUT_KEYS.includes(key))) this.#notify();
    else this.#applyPreferences();
    if (!this.#savesPreferences) return;
    this.port
      .save(PREFERENCES_KEY, withVersion(this.preferences))
      .catch((error: unknown) => this.tell(`Preferences were not saved: ${String(error)}`, true));
  }

  /** Clears the page's records, or closes the file that is shown. */
  clear(): void {
    const { shown } = this.files;
    if (typeof shown === "object") return this.files.close(shown);
    this.connection.noteCleared();
    this.rewinder.noteCleared();
    this.#keepOnly(({ source }) => !source.frame);
  }

  /** Starts on another store, where the ids and places of the one before mean nothing. */
  showStore(change: Partial<UiState>): void {
    const choices = { logger: undefined, revealed: undefined, pausedAt: undefined };
    this.ui = { ...this.ui, ...NO_PLACES, ...choices, ...change };
    this.store.commit();
    this.#onSettings();
    this.#rebuildView();
  }

  /** Adds hidden calls of one page, oldest first. The user's places in the list move along. */
  insert(rewound: Entry[]): void {
    this.#commit();
    const restorePlaces = holdPlaces(this.ui, this.store);
    rewound.forEach(noteInRun);
    this.#live.insert(rewound);
    this.files.merged?.insert(rewound.map((entry) => ({ ...entry })));
    this.ui = { ...this.ui, ...restorePlaces() };
    this.#rebuildView();
  }

  /** What is held now, for an export. It is read bit by bit, so it starts from its own copy. */
  *entries(isFiltered: boolean): Generator<Entry> {
    const { store, view } = this;
    for (const entry of [...store.entries]) {
      store.redact(entry);
      if (!isFiltered || view.passes(entry)) yield entry;
    }
  }

  #receive(entry: Entry): void {
    noteInRun(entry);
    this.#live.stage(entry);
    this.files.merged?.stage({ ...entry });
    if (this.#live.staged >= MAX_STAGED) this.#commit();
  }

  #commit(): void {
    for (const store of this.files.following) store.commit();
  }

  #keepOnly(isKept: (entry: Entry) => boolean): void {
    for (const store of this.files.following) store.keepOnly(isKept);
    this.connection.forgetEnded();
    if (!this.files.following.includes(this.store)) return;
    const pausedAt = this.ui.pausedAt === undefined ? undefined : this.store.nextId;
    this.ui = { ...this.ui, ...NO_PLACES, pausedAt };
    this.#rebuildView();
  }

  #onNavigation(page: Source): void {
    if (this.preferences.preserve) return this.#receive(navigationNote(page));
    this.#keepOnly((entry) => isPinned(entry) || (entry.source.isLive && entry.source !== page));
    this.connection.noteDiscarded(page);
    if (this.#live.entries.some(isPinned)) this.#receive(navigationNote(page));
  }

  #onSettings(): void {
    this.connection.syncSettings();
    this.search.forgetVocabulary();
    const { keys, literals } = this.settings;
    if (
      this.files.setRedaction(
        keys,
        literals.map(({ text }) => text),
      )
    )
      this.#rebuildView();
    else this.#notify();
  }

  #applyPreferences(): void {
    this.files.setCapacity(this.preferences.capacity);
    this.settings.rewind = this.preferences.rewind;
    this.connection.syncSettings();
    this.#rebuildView();
  }

  /** Called at all activity too, since fake timers that are taken out take their waits along. */
  #keepTicking(): void {
    if (!this.#isStopped) this.#ticker.start(TICK_MS);
  }

  #tick(): void {
    this.#keepTicking();
    this.connection.checkDeadlines();
    this.settings.expire();
    if (this.sources.length) this.#schedule(0);
  }

  #rebuildView(): void {
    const { matches, error } = compileFilter(this.ui, this.levels);
    const options = {
      matches,
      range: this.ui.range,
      tones: this.ui.tones,
      collapsesRepeats: this.preferences.collapseRepeats,
    };
    this.queryError = error;
    this.view = new RecordView(this.store, options, this.ui.pausedAt ?? this.store.nextId);
    this.#refresh();
  }

  #schedule(delay: number): void {
    this.#keepTicking();
    if (!this.#isStopped) this.#refresher.start(delay);
  }

  #refresh(): void {
    this.#keepTicking();
    this.#refresher.stop();
    this.#commit();
    this.#advance(true);
  }

  /** A long search is drawn when it first finds something, and then now and again. */
  #advance(mustDraw: boolean): void {
    const wasEmpty = !this.view.length;
    const hasMore = this.view.advance(this.ui.pausedAt ?? this.store.nextId);
    if (mustDraw || !hasMore || (wasEmpty && this.view.length)) this.#notify();
    else this.#schedule(FLOOD_REFRESH_MS);
    if (!hasMore || this.#isAdvancing) return;
    this.#isAdvancing = true;
    void nextTask().then(() => {
      this.#isAdvancing = false;
      this.#advance(false);
    });
  }

  #notify(): void {
    for (const listener of this.#listeners) listener();
  }
}

const isCustom = ({ name }: NamedLevel): boolean =>
  !STANDARD_LEVELS.some((standard) => standard.name === name);
