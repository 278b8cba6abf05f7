import type { ShownEntry } from "./entry.js";

export interface Row {
  /** The first of its repeats. */
  entry: ShownEntry;
  repeats: number;
}

/** Rows in the order of their entries. They can be added cheaply at either end. */
export class RowSequence {
  /** The rows that were added at the top, in the order of adding, and those added at the end. */
  #older: Row[] = [];
  #newer: Row[] = [];

  get length(): number {
    return this.#older.length + this.#newer.length;
  }

  at(index: number): Row | undefined {
    const older = this.#older.length;
    return index < older ? this.#older[older - 1 - index] : this.#newer[index - older];
  }

  /** The row that holds the entry with this id, or the nearest before it. */
  indexOf(id: number): number {
    let [low, high] = [0, this.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.at(middle)?.entry.id ?? 0) <= id) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }

  add(row: Row, isOlder: boolean): void {
    (isOlder ? this.#older : this.#newer).push(row);
  }

  dropFirst(count: number): void {
    const fromOlder = Math.min(count, this.#older.length);
    this.#older.length -= fromOlder;
    this.#newer.splice(0, count - fromOlder);
  }

  /** The rows whose entries have ids from `firstId` to `lastId`. */
  between(firstId: number, lastId: number): Row[] {
    const start = this.indexOf(firstId - 1) + 1;
    const length = this.indexOf(lastId) + 1 - start;
    return Array.from({ length }, (_, offset) => this.at(start + offset) as Row);
  }

  /** Puts `rows` in the place of those that `between` gives. */
  replace(firstId: number, lastId: number, rows: Row[]): void {
    const [start, end] = [this.indexOf(firstId - 1) + 1, this.indexOf(lastId) + 1];
    const all = this.#older.reverse().concat(this.#newer);
    this.#older = [];
    this.#newer = all.slice(0, start).concat(rows, all.slice(end));
  }
}
