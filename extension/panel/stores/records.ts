// Each opened file has a `RecordStore` of its own, so that neither the page's reloads nor its floods
// touch it, and it pushes out none of the page's records. Merging fills one more with copies.
import { batch, computed } from "@preact/signals";
import type { Source } from "../model/page/source.js";
import type { EntryPlace, HeldEntry } from "../model/records/entry.js";
import type { PanelRedaction } from "../model/records/panel-redaction.js";
import { RecordStore } from "../model/records/record-store.js";
import type { Tallies } from "../model/records/tallies.js";
import type { Report } from "../model/transfer/report.js";
import { Revision, Store } from "../reactive.js";
import type { Pages } from "./pages.js";

/** A hidden panel's timers are throttled, so a flood must not wait for one. */
const MAX_STAGED = 5000;

export interface OpenedFile {
  name: string;
  /** A file that is opened again replaces the one with the same identity. */
  identity: string | undefined;
  sources: Source[];
  store: RecordStore;
  report: Report;
}

export type Shown = "page" | "merged" | OpenedFile;

interface RecordsListener {
  /** The shown store has let go of its oldest entries. */
  evicted(entries: HeldEntry[]): void;
  /** Another store is shown, in which the ids of the one before mean nothing. */
  switched(): void;
}

/** The records of the page and of each opened file, and which of them are shown. */
export class Records extends Store<{ files: OpenedFile[]; shown: Shown }> {
  /** Changes when the shown entries are replaced or get new ids, and not when more arrive. */
  readonly numbering = new Revision();
  readonly #live: RecordStore;
  /** Exists only while it is shown. */
  #merged: RecordStore | undefined;
  readonly #isEmpty = computed(() => !this.sources.length && !this.store.size);

  constructor(
    private readonly pages: Pick<Pages, "all">,
    private readonly redaction: PanelRedaction,
    private readonly listener: RecordsListener,
  ) {
    super({ files: [], shown: "page" });
    this.#live = this.newStore();
  }

  /** The page's entries, a file's, or all of them merged. A view that reads it redraws as they arrive. */
  get store(): RecordStore {
    const store = this.#shownStore();
    store.revision.track();
    this.redaction.revision.track();
    return store;
  }

  /** The counts over the shown entries, which most arrivals do not change. */
  get tallies(): Tallies {
    const { tallies } = this.#shownStore();
    tallies.revision.track();
    return tallies;
  }

  /** The sources whose trees are shown. */
  get sources(): Source[] {
    if (typeof this.shown === "object") return this.shown.sources;
    if (this.shown === "page") return this.pages.all;
    return [...this.pages.all, ...this.files.flatMap(({ sources }) => sources)];
  }

  /** Whether there is neither a tree nor an entry to show. */
  get isEmpty(): boolean {
    return this.#isEmpty.value;
  }

  get showsPage(): boolean {
    return typeof this.shown !== "object";
  }

  /** How many of the page's entries wait for `commit`. */
  get staged(): number {
    return this.#live.staged;
  }

  #shownStore(): RecordStore {
    this.numbering.track();
    return typeof this.shown === "object" ? this.shown.store : (this.#merged ?? this.#live);
  }

  /** The stores that take what the page logs. */
  #following(): RecordStore[] {
    return this.#merged ? [this.#live, this.#merged] : [this.#live];
  }

  /** Runs for every record of a flood, so it must touch no signal. */
  stage(entry: HeldEntry): void {
    this.#live.stage(entry);
    this.#merged?.stage({ ...entry });
    if (this.#live.staged >= MAX_STAGED) this.commit();
  }

  commit(): void {
    for (const store of this.#following()) store.commit();
  }

  /** Redraws the views of whatever has changed in the shown store. */
  publish(): void {
    const { revision, tallies } = this.#shownStore();
    revision.publish();
    tallies.revision.publish();
  }

  countLost(count: number): void {
    for (const store of this.#following()) store.countLost(count);
  }

  /** Adds hidden calls of one page, oldest first. */
  insert(rewound: HeldEntry[]): void {
    this.#live.insert(rewound);
    this.#merged?.insert(rewound.map((entry) => ({ ...entry })));
    if (this.showsPage) this.numbering.publishNow();
  }

  /** Removes entries from the stores that follow the page. */
  keepOnly(isKept: (entry: EntryPlace) => boolean): void {
    for (const store of this.#following()) store.keepOnly(isKept);
    if (this.showsPage) this.numbering.publishNow();
  }

  pageHas(test: (entry: EntryPlace) => boolean): boolean {
    return this.#live.has(test);
  }

  setCapacity(capacity: number): void {
    this.#live.capacity = capacity;
    // A full store sheds a little more than it must, which should not be the files' records.
    const held = this.files.reduce((sum, { store }) => sum + store.size, 0);
    if (this.#merged) this.#merged.capacity = Math.ceil((capacity + held) * 1.01);
  }

  /** An empty store, for a file that is about to be read. */
  newStore(): RecordStore {
    const store: RecordStore = new RecordStore(this.redaction, (evicted) => {
      if (store === this.#shownStore()) this.listener.evicted(evicted);
    });
    return store;
  }

  show(shown: Shown): void {
    this.commit();
    const merged = shown === "merged" ? this.#merge() : undefined;
    batch(() => {
      this.#merged = merged;
      this.setCapacity(this.#live.capacity);
      this.write({ shown });
      this.numbering.publishNow();
      this.listener.switched();
    });
  }

  /** Adds a file that has been read, and shows it. */
  addFile(file: OpenedFile): void {
    const others = this.files.filter(({ identity }) => !identity || identity !== file.identity);
    this.write({ files: [...others, file] });
    this.show(this.#merged ? "merged" : file);
  }

  closeFile(file: OpenedFile): void {
    const files = this.files.filter((each) => each !== file);
    this.write({ files });
    if (this.shown === file || !files.length)
      this.show(this.pages.all.length ? "page" : (files.at(-1) ?? "page"));
    else if (this.#merged) this.show("merged");
  }

  #merge(): RecordStore {
    const stores = [this.#live, ...this.files.map(({ store }) => store)];
    const copies = stores.flatMap((store) =>
      Array.from(store.all(), (entry): HeldEntry => ({ ...entry })),
    );
    const merged = this.newStore();
    for (const entry of copies.sort((a, b) => a.time - b.time)) merged.add(entry);
    merged.lost = this.#live.lost;
    merged.evicted += this.#live.evicted;
    return merged;
  }
}
