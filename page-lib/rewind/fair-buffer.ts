import type { KeptCall } from "../types/rewind.js";

/** Making room visits every group, so it frees a quarter of the budget at a time. */
const KEPT_SHARE = 0.75;

interface Group<Call> {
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
  readonly #groups = new Map<Key, Group<Call>>();
  #bytes = 0;
  readonly #maxBytes: number;
  readonly #capacity: number;
  readonly #isStale: ((key: Key) => boolean) | undefined;

  /**
   * @param capacity How many calls each group must be able to hold.
   * @param isStale Picks the groups that are dropped first, and whole, when room is needed.
   */
  constructor(maxBytes: number, capacity = Infinity, isStale?: (key: Key) => boolean) {
    this.#maxBytes = maxBytes;
    this.#capacity = capacity;
    this.#isStale = isStale;
  }

  add(key: Key, call: Call): void {
    let group = this.#groups.get(key);
    if (!group) this.#groups.set(key, (group = { calls: [], bytes: 0 }));
    group.calls.push(call);
    group.bytes += call.bytes;
    this.#bytes += call.bytes;
    if (group.calls.length > 2 * this.#capacity) this.#trim(key, group, Infinity);
    if (this.#bytes > this.#maxBytes) this.#makeRoom();
  }

  /** The calls of each group whose key passes, oldest first. */
  *read(isWanted?: (key: Key) => boolean): Generator<readonly Call[]> {
    for (const [key, { calls }] of this.#groups) if (isWanted?.(key) ?? true) yield calls;
  }

  #trim(key: Key, group: Group<Call>, maxBytes: number): void {
    const { calls } = group;
    let gone = 0;
    while (group.bytes > maxBytes || calls.length - gone > this.#capacity) {
      const { bytes } = calls[gone++] as Call;
      group.bytes -= bytes;
      this.#bytes -= bytes;
    }
    calls.splice(0, gone);
    this.dropped += gone;
    if (!calls.length) this.#groups.delete(key);
  }

  #makeRoom(): void {
    const target = this.#maxBytes * KEPT_SHARE;
    for (const [key, group] of this.#groups) if (this.#isStale?.(key)) this.#trim(key, group, 0);
    for (let most = target; this.#bytes > target; most *= KEPT_SHARE)
      for (const [key, group] of this.#groups)
        if (group.bytes > most && this.#bytes > target) this.#trim(key, group, most);
  }
}
