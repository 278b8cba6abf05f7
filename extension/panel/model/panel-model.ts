// Ties the panel's parts together. Views read from it and call it; it knows nothing of them.
import type { DescribedNode } from "../../../shared/diagnosis/described-tree.js";
import { type NamedLevel, STANDARD_LEVELS } from "../../../shared/levels.js";
import { Timer } from "../host.js";
import type { PanelPort } from "../port.js";
import { CallSites } from "./page/call-sites.js";
import { Connection } from "./page/connection.js";
import { type Entry, makeNote } from "./records/entry.js";
import type { Imported } from "./transfer/import.js";
import { nextTask } from "./next-task.js";
import { RecordStore } from "./records/record-store.js";
import { RecordView } from "./records/record-view.js";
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
import { compileFilter, INITIAL_UI, type UiState } from "./ui-state.js";

/** Arrivals are drawn this often at most. What the user does is drawn at once. */
const REFRESH_MS = 40;
/** In a flood nobody can read the rows, and drawing them would slow the intake. */
const FLOOD_REFRESH_MS = 250;
const FLOOD_ENTRIES = 200;
const TICK_MS = 500;
/** A hidden panel's timers are throttled, so a flood must not wait for one. */
const MAX_STAGED = 5000;

const FILTER_KEYS: (keyof UiState)[] = ["logger", "query", "run", "range"];

export class PanelModel {
  ui = INITIAL_UI;
  preferences = readPreferences(undefined);
  readonly store = new RecordStore((evicted) => this.view.drop(evicted));
  readonly settings: Settings;
  readonly connection: Connection;
  readonly callSites: CallSites;
  readonly search = new SearchMemory();
  view!: RecordView;
  queryError: string | undefined;
  files: Source[] = [];
  readonly #listeners = new Set<() => void>();
  readonly #ticker = new Timer(() => this.#tick());
  readonly #refresher = new Timer(() => this.#refresh());
  #isStopped = false;
  #savesPreferences = true;
  #isAdvancing = false;

  constructor(readonly port: PanelPort) {
    const changed = (): void =>
      this.#schedule(this.store.staged > FLOOD_ENTRIES ? FLOOD_REFRESH_MS : REFRESH_MS);
    this.settings = new Settings(
      port,
      () => this.#onSettings(),
      (problem) => this.tell(problem, true),
    );
    this.connection = new Connection(port, this.settings, {
      entry: (entry) => this.#receive(entry),
      lost: (count) => (this.store.lost += count),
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

  get sources(): Source[] {
    return [...this.pages, ...this.files];
  }

  get levels(): NamedLevel[] {
    return [
      ...STANDARD_LEVELS,
      ...this.pages.flatMap(({ globals }) => globals.levels.filter(isCustom)),
    ];
  }

  /** The selected logger, or else the first root. */
  get subject(): { source: Source; node: DescribedNode } | undefined {
    const { logger } = this.ui;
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
    this.ui = { ...this.ui, ...change };
    if (isRefiltered) this.#rebuildView();
    else this.#refresh();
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
    this.#applyPreferences();
    if (!this.#savesPreferences) return;
    this.port
      .save(PREFERENCES_KEY, withVersion(this.preferences))
      .catch((error: unknown) => this.tell(`Preferences were not saved: ${String(error)}`, true));
  }

  /** Also closes imported files. */
  clear(): void {
    this.files = [];
    this.#keepOnly(() => false);
  }

  addImported({ sources, entries }: Imported): void {
    this.files = [...this.files, ...sources];
    for (const entry of entries) this.#receive(entry);
    this.#refresh();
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
    this.store.stage(entry);
    if (this.store.staged >= MAX_STAGED) this.store.commit();
  }

  #keepOnly(isKept: (entry: Entry) => boolean): void {
    this.store.keepOnly(isKept);
    this.connection.forgetEnded();
    const pausedAt = this.ui.pausedAt === undefined ? undefined : this.store.nextId;
    this.ui = { ...this.ui, entryId: undefined, range: undefined, run: undefined, pausedAt };
    this.#rebuildView();
  }

  #onNavigation(page: Source): void {
    if (this.preferences.preserve)
      this.store.stage(
        makeNote("marker", page, `Navigated to ${page.frame?.origin}`, this.store.latestTime),
      );
    else this.#keepOnly(({ source }) => source.isLive && source !== page);
  }

  #onSettings(): void {
    this.connection.syncSettings();
    this.search.forgetVocabulary();
    const { keys, literals } = this.settings;
    if (
      this.store.setRedaction(
        keys,
        literals.map(({ text }) => text),
      )
    )
      this.#rebuildView();
    else this.#notify();
  }

  #applyPreferences(): void {
    this.store.capacity = this.preferences.capacity;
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
    this.store.commit();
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
