import { batch, computed } from "@preact/signals";
import type { Source } from "../model/page/source.js";
import { loggerOf, type ShownEntry } from "../model/records/entry.js";
import type { Run } from "../model/runs/run-book.js";
import { Store } from "../reactive.js";
import type { LoggerFocus } from "./logger-focus.js";
import type { Records } from "./records.js";

interface SelectionFields {
  entryId: number | undefined;
  /** The other end of a selected range of rows, which runs to `entryId`. */
  anchorId: number | undefined;
  /** Whether the selected record has its details open. */
  showsDetails: boolean;
  /** The ids of the rows that show their whole text. */
  expanded: ReadonlySet<number>;
  /** For each record with a value that is open in its row, the places that are open. */
  opened: ReadonlyMap<ShownEntry, ReadonlySet<string>>;
  /** The run whose waterfall is drawn. */
  shownRun: { source: Source; run: Run } | undefined;
}

const NOTHING: SelectionFields = {
  entryId: undefined,
  anchorId: undefined,
  showsDetails: false,
  expanded: new Set(),
  opened: new Map(),
  shownRun: undefined,
};

/** The records and the run that the user has selected or expanded. */
export class Selection extends Store<SelectionFields> {
  /** Computed, so that the details do not redraw when other records arrive. */
  readonly #entry = computed(() => this.#at(this.entryId));

  constructor(
    private readonly records: Pick<Records, "store">,
    private readonly loggerFocus: Pick<LoggerFocus, "ask">,
  ) {
    super(NOTHING);
  }

  get entry(): ShownEntry | undefined {
    return this.#entry.value;
  }

  /** The record whose details are open. */
  get detailed(): ShownEntry | undefined {
    return this.showsDetails && this.entry?.kind === "record" ? this.entry : undefined;
  }

  #at(id: number | undefined): ShownEntry | undefined {
    return id === undefined ? undefined : this.records.store.at(id);
  }

  /** Selects one entry or the rows from `anchorId` to it, and opens its details. No id closes them. */
  select(entryId: number | undefined, anchorId?: number): void {
    batch(() => {
      this.moveTo(entryId, anchorId);
      this.write({ showsDetails: entryId !== undefined });
    });
  }

  /** The same as `select`, but the details stay open or closed. */
  moveTo(entryId: number | undefined, anchorId?: number): void {
    this.write({ entryId, anchorId });
    const entry = this.#at(entryId);
    this.loggerFocus.ask(
      entry?.kind === "record" && entry.source.frame ? loggerOf(entry) : undefined,
    );
  }

  /** Moves the end of the selected range, and leaves its start. */
  extendTo(entryId: number): void {
    this.moveTo(entryId, this.anchorId ?? this.entryId);
  }

  toggleDetails(): void {
    this.write({ showsDetails: !this.showsDetails });
  }

  toggleExpanded(entryId: number): void {
    const expanded = new Set(this.expanded);
    if (!expanded.delete(entryId)) expanded.add(entryId);
    this.write({ expanded });
  }

  /** Opens or closes places among the values in a record's row. */
  setOpen(entry: ShownEntry, places: string[], isOpen: boolean): void {
    const open = new Set(this.opened.get(entry));
    for (const place of places) {
      if (isOpen) open.add(place);
      else open.delete(place);
    }
    const opened = new Map(this.opened);
    if (open.size) opened.set(entry, open);
    else opened.delete(entry);
    this.write({ opened });
  }

  showRun(shownRun: SelectionFields["shownRun"]): void {
    this.write({ shownRun });
  }

  forgetPlaces(): void {
    this.write(NOTHING);
    this.loggerFocus.ask(undefined);
  }

  /** Call before entries get new ids. Call what it returns afterwards, to select the same ones. */
  holdPlaces(): () => void {
    const [entry, anchor] = [this.#at(this.entryId), this.#at(this.anchorId)];
    const expanded = [...this.expanded].flatMap((id) => this.#at(id) ?? []);
    return () =>
      this.write({
        entryId: entry?.id,
        anchorId: anchor?.id,
        expanded: new Set(expanded.map(({ id }) => id)),
      });
  }
}
