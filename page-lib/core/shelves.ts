import type { KeptCall } from "./kept-call.js";

/** Making room reads every shelf, so it makes plenty. */
const KEPT_SHARE = 0.75;

interface Shelf<Call> {
  calls: Call[];
  bytes: number;
}

/** Kept calls under a byte budget. Room is taken from the fullest shelves, so none crowds out another. */
export class Shelves<Key, Call extends { bytes: number } = KeptCall> {
  /** Calls that were pushed out. */
  dropped = 0;
  readonly #shelves = new Map<Key, Shelf<Call>>();
  #bytes = 0;

  constructor(
    private readonly maxBytes: number,
    /** Of one shelf. */
    private readonly capacity = Infinity,
    /** Says which shelves go first, and whole. */
    private readonly isStale?: (key: Key) => boolean,
  ) {}

  add(key: Key, call: Call): void {
    let shelf = this.#shelves.get(key);
    if (!shelf) this.#shelves.set(key, (shelf = { calls: [], bytes: 0 }));
    shelf.calls.push(call);
    shelf.bytes += call.bytes;
    this.#bytes += call.bytes;
    if (shelf.calls.length > 2 * this.capacity) this.#trim(key, shelf, Infinity);
    if (this.#bytes > this.maxBytes) this.#makeRoom();
  }

  /** The calls of each shelf whose key passes, oldest first. */
  *read(isWanted?: (key: Key) => boolean): Generator<readonly Call[]> {
    for (const [key, { calls }] of this.#shelves) if (isWanted?.(key) ?? true) yield calls;
  }

  #trim(key: Key, shelf: Shelf<Call>, maxBytes: number): void {
    const { calls } = shelf;
    let gone = 0;
    while (shelf.bytes > maxBytes || calls.length - gone > this.capacity) {
      const { bytes } = calls[gone++] as Call;
      shelf.bytes -= bytes;
      this.#bytes -= bytes;
    }
    calls.splice(0, gone);
    this.dropped += gone;
    if (!calls.length) this.#shelves.delete(key);
  }

  #makeRoom(): void {
    const target = this.maxBytes * KEPT_SHARE;
    for (const [key, shelf] of this.#shelves) if (this.isStale?.(key)) this.#trim(key, shelf, 0);
    for (let most = target; this.#bytes > target; most *= KEPT_SHARE)
      for (const [key, shelf] of this.#shelves)
        if (shelf.bytes > most && this.#bytes > target) this.#trim(key, shelf, most);
  }
}
