import type { KeptCall } from "../types/rewind.js";

/** Making room visits every group, so it frees a quarter of the budget at a time. */
const KEPT_SHARE = 0.75;

export interface Group<Call> {
  /** Oldest first. */
  calls: Call[];
  bytes: number;
}

/**
 * Holds calls in groups, such as one for each logger, under one byte budget. Room is taken from the
 * largest groups, so a busy group does not push out a quiet one.
 */
export class FairBuffer<Key, Call extends { bytes: number } = KeptCall> {
  /** How many calls were pushed out. */
  dropped = 0;
  readonly groups = new Map<Key, Group<Call>>();
  #bytes = 0;
  readonly #maxBytes: number;

  constructor(maxBytes: number) {
    this.#maxBytes = maxBytes;
  }

  add(key: Key, call: Call): void {
    let group = this.groups.get(key);
    if (!group) this.groups.set(key, (group = { calls: [], bytes: 0 }));
    group.calls.push(call);
    group.bytes += call.bytes;
    this.#bytes += call.bytes;
    if (this.#bytes > this.#maxBytes) this.makeRoom();
  }

  /** Drops a group's oldest calls until it takes no more than `maxBytes`. */
  protected trim(key: Key, group: Group<Call>, maxBytes: number): void {
    const { calls } = group;
    let gone = 0;
    while (group.bytes > maxBytes) {
      const { bytes } = calls[gone++] as Call;
      group.bytes -= bytes;
      this.#bytes -= bytes;
    }
    calls.splice(0, gone);
    this.dropped += gone;
    if (!calls.length) this.groups.delete(key);
  }

  protected makeRoom(): void {
    const target = this.#maxBytes * KEPT_SHARE;
    for (let most = target; this.#bytes > target; most *= KEPT_SHARE)
      for (const [key, group] of this.groups)
        if (group.bytes > most && this.#bytes > target) this.trim(key, group, most);
  }
}
