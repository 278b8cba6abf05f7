// The entries that pass the current filter. What was already held is searched newest first and in
// short slices, so that the first results show at once and a million entries never block a click.
import { stringify } from "../../../../shared/json.js";
import { type Tone, toneOf } from "../../../../shared/tones.js";
import { monotonic } from "../../host.js";
import { Revision } from "../../reactive.js";
import type { Predicate } from "../search/query.js";
import type { ConsoleGroup } from "./console-groups.js";
import type { HeldEntry, ShownEntry } from "./entry.js";
import type { Folds } from "./folds.js";
import { Histogram } from "./histogram.js";
import type { RecordStore } from "./record-store.js";
import { type Row, RowSequence } from "./row-sequence.js";

export type { Row };

const SLICE_MS = 10;
/** By size, since a pattern can take milliseconds over one long message. */
const CHARS_PER_CLOCK = 10_000;
const CHARS_PER_ENTRY = 50;

/** The listed records of a console group, with those of the groups inside it. */
export interface GroupContents {
  records: number;
  warnings: number;
  firstId: number;
  lastId: number;
}

export interface ViewOptions {
  matches: Predicate;
  /** Left out of `matches` so that the timeline still shows what lies outside it. */
  range: [from: number, to: number] | undefined;
  /** Left out too, so that the levels which are not listed still have totals. */
  tones: readonly Tone[];
  collapsesRepeats: boolean;
  folds: Folds;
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
  a.group === b.group &&
  sameJson(a.layout, b.layout) &&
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
  /** Whether any row listed so far is a `console.table`. */
  hasTables = false;
  /** Every row that passes, and those of them that no folded group hides. Indexes count the second. */
  readonly #passing = new RowSequence();
  readonly #shown = new RowSequence();
  readonly #contents = new WeakMap<ConsoleGroup, GroupContents>();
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
    return this.#shown.length;
  }

  get isSearching(): boolean {
    return this.#back >= this.store.firstId;
  }

  row(index: number): Row | undefined {
    return this.#shown.at(index);
  }

  /** The row that holds the entry with this id, or the nearest before it. */
  indexOf(id: number): number {
    return this.#shown.indexOf(id);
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
    if (!entry || entry.id >= this.#forward || !this.passes(entry)) return -1;
    return this.options.folds.hides(entry) ? -1 : this.indexOf(entry.id);
  }

  /** The entries of these rows, with every repeat and all that is folded under them. */
  *entriesOf(first: number, last: number): Generator<ShownEntry> {
    const [firstId, lastId] = [first, last].map((index) => this.row(index)?.entry.id);
    if (firstId === undefined || lastId === undefined) return;
    const folded = new Set<ConsoleGroup | undefined>();
    let endId = lastId;
    for (let index = this.#passing.indexOf(firstId); ; index++) {
      const row = this.#passing.at(index);
      if (!row || row.entry.id > endId) return;
      const { id, group, opens } = row.entry;
      const isUnderFold = folded.has(group);
      if (!isUnderFold && (id > lastId || this.options.folds.hides(row.entry))) continue;
      if (opens && (isUnderFold || this.isFolded(opens))) {
        folded.add(opens);
        endId = Math.max(endId, this.contentsOf(opens)?.lastId ?? 0);
      }
      yield* this.#repeatsOf(row);
    }
  }

  *#repeatsOf({ entry: head, repeats }: Row): Generator<ShownEntry> {
    for (let id = head.id, left = repeats; left && id < this.#forward; id++) {
      const entry = this.store.at(id);
      if (!entry || (entry !== head && !this.passes(entry))) continue;
      left--;
      yield entry;
    }
  }

  contentsOf(group: ConsoleGroup): GroupContents | undefined {
    return this.#contents.get(group);
  }

  isFolded(group: ConsoleGroup): boolean {
    return this.options.folds.isFolded(group);
  }

  /** Only the group's own rows are looked at again, so nothing is searched and no row above moves. */
  setFolded(group: ConsoleGroup, isFolded: boolean): void {
    const { folds } = this.options;
    folds.set(group, isFolded);
    this.revision.markChanged();
    const contents = this.contentsOf(group);
    if (!contents) return;
    const { firstId, lastId } = contents;
    const rows = this.#passing.between(firstId, lastId).filter(({ entry }) => !folds.hides(entry));
    this.#shown.replace(firstId, lastId, rows);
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
    if (entry.layout?.table) this.hasTables = true;
    if (entry.group) this.#countInGroups(entry);
    const neighbour = this.#passing.at(isOlder ? 0 : this.#passing.length - 1);
    if (neighbour && this.options.collapsesRepeats && isRepeat(neighbour.entry, entry)) {
      neighbour.repeats++;
      if (isOlder) neighbour.entry = entry;
      return;
    }
    const row = { entry, repeats: 1 };
    this.#passing.add(row, isOlder);
    if (this.options.folds.hides(entry)) return;
    this.#shown.add(row, isOlder);
    if (isOlder) this.shift++;
  }

  #countInGroups({ id, level, group: innermost }: ShownEntry): void {
    for (let group = innermost; group; group = group.parent) {
      const contents = this.contentsOf(group) ?? {
        records: 0,
        warnings: 0,
        firstId: id,
        lastId: id,
      };
      this.#contents.set(group, contents);
      contents.records++;
      if (toneOf(level) === "warning") contents.warnings++;
      contents.firstId = Math.min(contents.firstId, id);
      contents.lastId = Math.max(contents.lastId, id);
    }
  }

  /** Takes out what the store has just let go of. */
  drop(evicted: HeldEntry[]): void {
    const { firstId, firstTime } = this.store;
    this.revision.markChanged();
    let [gone, goneFromSight] = [0, 0];
    for (const entry of evicted) {
      const wasSeen = entry.id > this.#back && entry.id < this.#forward;
      if (!wasSeen || !this.options.matches(entry) || !this.isInRange(entry)) continue;
      if (entry.kind === "record") this.totals[toneOf(entry.level)]--;
      const row = this.#hasTone(entry) && this.#passing.at(gone);
      if (!row) continue;
      if (entry.kind === "record") this.records--;
      if (--row.repeats) continue;
      gone++;
      if (row === this.#shown.at(goneFromSight)) goneFromSight++;
    }
    this.#passing.dropFirst(gone);
    this.#shown.dropFirst(goneFromSight);
    this.shift -= goneFromSight;
    this.#forward = Math.max(this.#forward, firstId);
    this.histogram.dropBefore(firstTime ?? Infinity);
    // A row whose first repeats have gone is now shown by the next of them.
    const top = this.#passing.at(0);
    if (top && top.entry.id < firstId) top.entry = this.#firstThatPasses() ?? top.entry;
    for (const { opens } of evicted) if (opens) this.#unfoldHeadless(opens);
  }

  /** A group whose header has gone could never be unfolded, so what is left of it is listed. */
  #unfoldHeadless(group: ConsoleGroup): void {
    const lastId = this.contentsOf(group)?.lastId ?? 0;
    if (lastId < this.store.firstId) return this.options.folds.set(group, false);
    const before = this.length;
    this.setFolded(group, false);
    this.shift += this.length - before;
  }

  #firstThatPasses(): ShownEntry | undefined {
    for (let id = this.store.firstId; id < this.store.nextId; id++) {
      const entry = this.store.at(id);
      if (entry && this.passes(entry)) return entry;
    }
    return undefined;
  }
}
