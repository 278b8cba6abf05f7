// Rows are one height unless measured otherwise. Only the exceptions seen lately are remembered, so
// the cost does not grow with the list.

export const ROW_HEIGHT = 22;
const MAX_REMEMBERED = 1000;

export class RowHeights {
  /** Rows added at the top so far, less those removed. A row's index less this never changes. */
  shift = 0;
  readonly #extras = new Map<number, number>();

  clear(): void {
    this.#extras.clear();
  }

  heightOf(index: number): number {
    return ROW_HEIGHT + (this.#extras.get(index - this.shift) ?? 0);
  }

  /** Returns whether it is news. */
  measure(index: number, height: number): boolean {
    if (height === this.heightOf(index)) return false;
    const key = index - this.shift;
    this.#extras.delete(key);
    if (height !== ROW_HEIGHT) this.#extras.set(key, height - ROW_HEIGHT);
    const [oldest = key] = this.#extras.keys();
    if (this.#extras.size > MAX_REMEMBERED) this.#extras.delete(oldest);
    return true;
  }

  topOf(index: number): number {
    let top = index * ROW_HEIGHT;
    for (const [key, extra] of this.#extras) {
      if (key + this.shift >= 0 && key + this.shift < index) top += extra;
    }
    return top;
  }

  /** The row at `y` pixels from the top of the list. */
  indexAt(y: number): number {
    let [low, high] = [0, Math.floor(y / ROW_HEIGHT)];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (this.topOf(middle) <= y) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
