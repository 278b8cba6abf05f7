// Which of a handler's records are in storage, and what the next write must change.
import type { Changes, StoredRecord } from "./database.js";

export class Ledger {
  /** Of the records that are stored, or will be by the next write. */
  bytes = 0;
  /** When each record that the handler holds was queued, by key. */
  readonly #times = new Map<string, number>();
  /** The sizes of the stored records, oldest first. */
  readonly #stored = new Map<string, number>();
  readonly #toPut = new Map<string, StoredRecord>();
  readonly #toRemove = new Set<string>();
  readonly #absorbed = new Set<string>();

  /** How many records are in memory only. */
  get unstored(): number {
    return this.#times.size - this.#stored.size;
  }

  isStored(key: string): boolean {
    return this.#stored.has(key);
  }

  timeOf(key: string): number | undefined {
    return this.#times.get(key);
  }

  add(record: StoredRecord): void {
    const { key, time, bytes } = record;
    this.#times.set(key, time);
    this.#stored.set(key, bytes);
    this.#toPut.set(key, record);
    this.bytes += bytes;
  }

  /** Has the next write delete an ended session and its records. Those that are added stay. */
  absorb(session: string, records: readonly StoredRecord[]): void {
    this.#absorbed.add(session);
    for (const { key } of records) this.#toRemove.add(key);
  }

  /** The record was delivered or dropped. */
  remove(key: string): void {
    this.unstore(key);
    this.#times.delete(key);
  }

  /** Takes a record out of storage. The handler still has it in memory. */
  unstore(key: string): void {
    const bytes = this.#stored.get(key);
    if (bytes === undefined) return;
    this.bytes -= bytes;
    this.#stored.delete(key);
    if (!this.#toPut.delete(key)) this.#toRemove.add(key);
  }

  /** Unstores the oldest records until the rest fit. Returns whether there were any. */
  trimTo(maxBytes: number): boolean {
    const before = this.bytes;
    for (const key of this.#stored.keys()) {
      if (this.bytes <= maxBytes) break;
      this.unstore(key);
    }
    return this.bytes < before;
  }

  takeChanges(): Omit<Changes, "session"> {
    const changes = {
      put: [...this.#toPut.values()],
      remove: [...this.#toRemove],
      absorbed: [...this.#absorbed],
    };
    for (const pending of [this.#toPut, this.#toRemove, this.#absorbed]) pending.clear();
    return changes;
  }

  /** A write has failed. Its records stay in memory only, and its deletions are still to be made. */
  undo({ put, remove, absorbed }: Changes): void {
    for (const { key } of put) this.unstore(key);
    for (const key of remove) this.#toRemove.add(key);
    for (const session of absorbed) this.#absorbed.add(session);
  }
}
