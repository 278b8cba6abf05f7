import { Revision } from "../../reactive.js";
import type { Source } from "../page/source.js";
import type { EntryPlace, HeldEntry, ShownEntry } from "./entry.js";
import { mergeRewound } from "./merge-rewound.js";
import type { PanelRedaction } from "./panel-redaction.js";
import { Tallies } from "./tallies.js";

/** Caps memory when records are large, as the capacity does when they are many. */
const MAX_CHARS = 400_000_000;

/** An entry that is redacted only if it comes to be read. */
export interface LazyEntry extends Readonly<Pick<HeldEntry, "time">> {
  /** The ids of its runs, outermost first. */
  readonly runIds: string[];
  read(): ShownEntry;
}

/** Entries, oldest first, with consecutive ids. It takes held entries and gives only shown ones. */
export class RecordStore {
  readonly revision = new Revision();
  readonly tallies = new Tallies();
  /** The sources that have, or had, a record in a scope here. */
  readonly scopedSources = new Set<Source>();
  /** Entries that the page could not deliver, and those pushed out of here by newer ones. */
  lost = 0;
  evicted = 0;
  capacity = Infinity;
  nextId = 1;
  #entries: HeldEntry[] = [];
  #staged: [order: number, entry: HeldEntry][] = [];
  #isMixed = false;
  #chars = 0;

  constructor(
    private readonly redaction: PanelRedaction,
    private readonly onEvict: (entries: HeldEntry[]) => void,
  ) {}

  get size(): number {
    return this.#entries.length;
  }

  get firstId(): number {
    return this.nextId - this.#entries.length;
  }

  get firstTime(): number | undefined {
    return this.#entries[0]?.time;
  }

  get staged(): number {
    return this.#staged.length;
  }

  countLost(count: number): void {
    this.lost += count;
    this.revision.markChanged();
  }

  /** Entries wait a moment, so that those of several sources can be merged by time. */
  stage(entry: HeldEntry): void {
    const { source } = entry;
    this.#isMixed ||= source !== (this.#staged[0]?.[1].source ?? source);
    source.clock = Math.max(source.clock, entry.time);
    this.#staged.push([source.clock, entry]);
  }

  /** Adds an entry at the end, whatever its time. */
  add(entry: HeldEntry): void {
    this.stage(entry);
    this.commit();
  }

  commit(): void {
    if (this.#isMixed) this.#staged.sort(([a], [b]) => a - b);
    for (const [, entry] of this.#staged) this.#append(entry);
    this.#staged = [];
    this.#isMixed = false;
    if (this.#entries.length > this.capacity || this.#chars > MAX_CHARS) this.#evict();
  }

  #append(entry: HeldEntry): void {
    entry.id = this.nextId++;
    this.#entries.push(entry);
    this.#count(entry);
  }

  #count(entry: HeldEntry): void {
    this.revision.markChanged();
    this.#chars += entry.size;
    this.tallies.count(entry, 1);
    if (entry.scopes) this.scopedSources.add(entry.source);
  }

  /** Puts hidden calls of one source, oldest first, where they happened. Later entries get new ids. */
  insert(rewound: HeldEntry[]): void {
    this.commit();
    const { firstId } = this;
    this.#entries = mergeRewound(this.#entries, rewound);
    this.#entries.forEach((entry, at) => (entry.id = firstId + at));
    this.nextId += rewound.length;
    for (const entry of rewound) this.#count(entry);
  }

  #evict(): void {
    // A little more than needed, since taking from the front moves the whole array.
    const keep = Math.min(this.capacity - Math.floor(this.capacity / 200), this.#entries.length);
    let gone = 0;
    for (const entry of this.#entries) {
      if (this.#entries.length - gone <= keep && this.#chars <= MAX_CHARS) break;
      this.#chars -= entry.size;
      this.tallies.count(entry, -1);
      gone++;
      if (entry.kind === "record") this.evicted++;
    }
    this.revision.markChanged();
    this.onEvict(this.#entries.splice(0, gone));
  }

  keepOnly(isKept: (entry: EntryPlace) => boolean): void {
    this.commit();
    const kept = this.#entries.filter(isKept);
    this.#entries = [];
    this.lost = this.evicted = this.#chars = 0;
    this.tallies.clear();
    this.revision.markChanged();
    this.scopedSources.clear();
    for (const entry of kept) this.#append(entry);
  }

  at(id: number): ShownEntry | undefined {
    const entry = this.#entries[id - this.firstId];
    return entry && this.#show(entry);
  }

  /** What is held now. It can be read bit by bit, whatever arrives or is cleared meanwhile. */
  *all(): Generator<ShownEntry> {
    for (const entry of [...this.#entries]) yield this.#show(entry);
  }

  has(test: (entry: EntryPlace) => boolean): boolean {
    return this.#entries.some(test);
  }

  /** The entries of one run, and of the runs inside it. */
  inRun(source: Source, runId: string): LazyEntry[] {
    return this.#entries
      .filter((entry) => entry.source === source && entry.scopes?.some(({ id }) => id === runId))
      .map((entry) => ({
        time: entry.time,
        runIds: entry.scopes?.map(({ id }) => id) ?? [],
        read: () => this.#show(entry),
      }));
  }

  /** Redaction adds markers and can rename a logger, so the entry is counted again. */
  #show(entry: HeldEntry): ShownEntry {
    const isRecounted = this.redaction.isDue(entry) && entry.id >= this.firstId;
    if (isRecounted) this.tallies.count(entry, -1);
    const shown = this.redaction.show(entry);
    if (isRecounted) this.tallies.count(entry, 1);
    return shown;
  }
}
