import { isSameFlow, type ScopePath } from "../../shared/scope-path.js";
import { endedRuns } from "../context/run.js";
import type { KeptCall } from "../types/rewind.js";
import { FairBuffer } from "./fair-buffer.js";

const hasEnded = (scopes: ScopePath): boolean => !!scopes?.every((run) => endedRuns.has(run));

/** The buffer of `rewind`, with a group for each run. Runs that have ended make room first. */
export class RunBuffer<Call extends { bytes: number } = KeptCall> extends FairBuffer<
  ScopePath,
  Call
> {
  /** @param capacity How many calls each run must be able to hold. */
  constructor(
    maxBytes: number,
    private readonly capacity: number,
  ) {
    super(maxBytes);
  }

  override add(scopes: ScopePath, call: Call): void {
    super.add(scopes, call);
    const group = this.groups.get(scopes);
    if (!group || group.calls.length <= 2 * this.capacity) return;
    const newest = group.calls.slice(-this.capacity);
    this.trim(
      scopes,
      group,
      newest.reduce((sum, { bytes }) => sum + bytes, 0),
    );
  }

  /** The calls of every run in the same flow of work as `scopes`. */
  ofFlow(scopes: ScopePath): Call[] {
    return [...this.groups].flatMap(([key, { calls }]) => (isSameFlow(key, scopes) ? calls : []));
  }

  protected override makeRoom(): void {
    for (const [scopes, group] of this.groups) if (hasEnded(scopes)) this.trim(scopes, group, 0);
    super.makeRoom();
  }
}
