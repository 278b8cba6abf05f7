// The entries that pass the current filter. What was already held is searched newest first and in
// short slices, so that the first results show at once and a million entries never block a click.
import { stringify } from "../../../../shared/json.js";
import { type Tone, toneOf } from "../../../../shared/tones.js";
import { monotonic } from "../../host.js";
import { Revision } from "../../reactive.js";
import type { Predicate } from "../search/query.js";
import type { HeldEntry, ShownEntry } from "./entry.js";
import { Histogram } from "./histogram.js";
import type { RecordStore } from "./record-store.js";

const SLICE_MS = 10;
/** By size, since a pattern can take milliseconds over one long message. */
const CHARS_PER_CLOCK = 10_000;
const CHARS_PER_ENTRY = 50;

export interface Row {
  /** The first of its repeats. */
  entry: ShownEntry;
  repeats: number;
}

export interface ViewOptions {
  matches: Predicate;
  /** Left out of `matches` so that the timeline still shows what lies outside it. */
  range: [from: number, to: number] | undefined;
  /** Left out too, so that the levels which are not listed still have totals. */
  tones: readonly Tone[];
  collapsesRepeats: boolean;
}

const sameJson = (a: unknown, b: unknown): boolean => a === b || stringify(a) === stringify(b);

const isRepeat = (a: ShownEntry, b: ShownEntry): boolean =>
  a.message === b.message &&
  a.kind === "record" &&
  a.name === b.name &&
  a.level === b.level &&
  a.source === b.source &&
  a.rewound === b.rewound &&
  a.scopes?.at(-1)?.id === b.scopes?.at(-1)?.id &&
  sameJson(a.extra, b.extra) &&
  sameJson(a.args, b.args) &&
  sameJson(a.error, b.error);

export class RecordView {
  readonly revision = new Revision();
  readonly histogram = new Histogram();
  /** Rows added at the top less rows removed there, for holding a scroll position. */
  shift = 0;
  /** Records that pass, repeats included. */
  records = 0;
  /** Records that pass, or would but for the level toggles. */
  readonly totals: Record<Tone, number> = { debug: 0, info: 0, warning: 0, error: 0 };
  /** In characters, among the loggers listed so far. */
  longestName = 0;
  /** Rows found going back from where the view began, newest first, and rows since. */
  readonly #older: Row[] = [];
  readonly #newer: Row[] = [];
  #back: number;
  #forward: number;

  /** `end` is the id to stop before, as it is while paused. */
  constructor(
    private readonly store: RecordStore,
    private readonly options: ViewOptions,
    end: number,
  ) {
    this.#forward = end;
    this.#back = end - 1;
  }

  get length(): number {
    return this.#older.length + this.#newer.length;
  }

  get isSearching(): boolean {
    return this.#back >= this.store.firstId;
  }

  row(index: number): Row | undefined {
    const older = this.#older.length;
    return index < older ? this.#older[older - 1 - index] : this.#newer[index - older];
  }

  /** The row that holds the entry with this id, or the nearest before it. */
  indexOf(id: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.row(middle)?.entry.id ?? 0) <= id) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  isInRange({ time }: HeldEntry): boolean {
    const { range } = this.options;
    return !range || (time >= range[0] && time < range[1]);
  }

  #hasTone({ kind, level }: HeldEntry): boolean {
    const { tones } = this.options;
    return !tones.length || kind === "loss" || (kind === "record" && tones.includes(toneOf(level)));
  }

  passes(entry: ShownEntry): boolean {
    return this.#hasTone(entry) && this.options.matches(entry) && this.isInRange(entry);
  }

  /** The row that shows this entry, or -1. */
  rowOf(entry: ShownEntry | undefined): number {
    return entry && entry.id < this.#forward && this.passes(entry) ? this.indexOf(entry.id) : -1;
  }

  /** The entries of these rows, with every repeat. */
  *entriesOf(first: number, last: number): Generator<ShownEntry> {
    for (let index = first; index <= last; index++) {
      const { entry: head, repeats = 0 } = this.row(index) ?? {};
      for (let id = head?.id ?? 0, left = repeats; left && id < this.#forward; id++) {
        const entry = this.store.at(id);
        if (!entry || (entry !== head && !this.passes(entry))) continue;
        left--;
        yield entry;
      }
    }
  }

  /** Does one slice of work, and returns whether there is more. */
  advance(end: number): boolean {
    const deadline = monotonic() + SLICE_MS;
    for (let chars = 0; ;) {
      const isOlder = this.#forward >= end;
      if (isOlder && !this.isSearching) return false;
      const entry = this.store.at(isOlder ? this.#back-- : this.#forward++);
      if (entry) this.#consider(entry, isOlder);
      if (isOlder && !this.isSearching) this.revision.markChanged();
      if ((chars += CHARS_PER_ENTRY + (entry?.size ?? 0)) < CHARS_PER_CLOCK) continue;
      if (monotonic() >= deadline) return true;
      chars = 0;
    }
  }

  #consider(entry: ShownEntry, isOlder: boolean): void {
    if (!this.options.matches(entry)) return;
    this.revision.markChanged();
    const hasTone = this.#hasTone(entry);
    if (hasTone && entry.kind === "record") this.histogram.add(entry.time, entry.level);
    if (!this.isInRange(entry)) return;
    if (entry.kind === "record") this.totals[toneOf(entry.level)]++;
    if (!hasTone) return;
    if (entry.kind === "record") this.records++;
    if (entry.name.length > this.longestName) this.longestName = entry.name.length;
    const neighbour = this.row(isOlder ? 0 : this.length - 1);
    if (neighbour && this.options.collapsesRepeats && isRepeat(neighbour.entry, entry)) {
      neighbour.repeats++;
      if (isOlder) neighbour.entry = entry;
    } else {
      (isOlder ? this.#older : this.#newer).push({ entry, repeats: 1 });
      if (isOlder) this.shift++;
    }
  }

  /** Takes out what the store has just let go of. */
  drop(evicted: HeldEntry[]): void {
    const { firstId, firstTime } = this.store;
    this.revision.markChanged();
    let gone = 0;
    for (const entry of evicted) {
      const wasSeen = entry.id > this.#back && entry.id < this.#forward;
      if (!wasSeen || !this.options.matches(entry) || !this.isInRange(entry)) continue;
      if (entry.kind === "record") this.totals[toneOf(entry.level)]--;
      const row = this.#hasTone(entry) && this.row(gone);
      if (!row) continue;
      if (entry.kind === "record") this.records--;
      if (!--row.repeats) gone++;
    }
    const fromOlder = Math.min(gone, this.#older.length);
    this.#older.length -= fromOlder;
    this.#newer.splice(0, gone - fromOlder);
    this.shift -= gone;
    this.#forward = Math.max(this.#forward, firstId);
    this.histogram.dropBefore(firstTime ?? Infinity);
    // A row whose first repeats have gone is now shown by the next of them.
    const top = this.row(0);
    if (top && top.entry.id < firstId) top.entry = this.#firstThatPasses() ?? top.entry;
  }

  #firstThatPasses(): ShownEntry | undefined {
    for (let id = this.store.firstId; id < this.store.nextId; id++) {
      const entry = this.store.at(id);
      if (entry && this.passes(entry)) return entry;
    }
    return undefined;
  }
}
