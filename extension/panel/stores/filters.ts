import { batch } from "@preact/signals";
import { type Filter, NO_FILTER } from "../model/search/filter.js";
import { Store } from "../reactive.js";
import { RunFilters } from "./run-filters.js";

interface FilterFields extends Filter {
  /** What "Show in context" put aside, until the filter is next changed. */
  setAside: Filter | undefined;
}

/** What decides which records are listed. */
export class Filters extends Store<FilterFields> {
  /** The same for the Runs view. */
  readonly runs = new RunFilters();

  constructor(private readonly onLoggerChosen: () => void) {
    super({ ...NO_FILTER, setAside: undefined });
  }

  get current(): Filter {
    const { logger, query, run, range, tones } = this;
    return { logger, query, run, range, tones };
  }

  /** Whether any record could be left out. */
  get isActive(): boolean {
    return !!(this.logger || this.query.trim() || this.run || this.range || this.tones.length);
  }

  /** Changes the given parts, and leaves the others. */
  set(change: Partial<Filter>): void {
    const names = Object.keys(change) as (keyof Filter)[];
    batch(() => {
      if (names.some((name) => change[name] !== this[name])) this.write({ setAside: undefined });
      this.write(change);
      if ("logger" in change) this.onLoggerChosen();
    });
  }

  /** Sets the given parts, and clears the others. */
  replace(filter: Partial<Filter> = {}): void {
    this.set({ ...NO_FILTER, ...filter });
  }

  /** Narrows the search by one more term. */
  addTerm(term: string): void {
    this.set({ query: `${this.query.trim()} ${term}`.trim() });
  }

  /** Lists every record, and keeps the filter for `restore`. */
  putAside(): void {
    const setAside = this.current;
    this.replace();
    this.write({ setAside });
  }

  restore(): void {
    this.set({ ...this.setAside });
  }

  /** Drops the parts that refer to particular records. */
  forgetPlaces(): void {
    this.write({ range: undefined, run: undefined, setAside: undefined });
    this.runs.set({ range: undefined });
  }
}
