import type { RunFilter } from "../model/runs/run-list.js";
import { Store } from "../reactive.js";

/** What decides which runs are listed. It outlasts a look at a run's records. */
export class RunFilters extends Store<RunFilter> {
  constructor() {
    super({ query: "", isFailedOnly: false, range: undefined, order: "Oldest first" });
  }

  get isActive(): boolean {
    return !!(this.query.trim() || this.isFailedOnly || this.range);
  }

  set(change: Partial<RunFilter>): void {
    this.write(change);
  }

  /** Lists every run again, in the same order. */
  clear(): void {
    this.write({ query: "", isFailedOnly: false, range: undefined });
  }
}
