// Where a list is scrolled to. It is held as a row and an offset into it, so that what is being
// read stays put while rows above it come, go or change height. The scroll bar only mirrors it.
import { RowHeights } from "./row-heights.js";

export interface Layout {
  count: number;
  /** Of the visible part, or 0 until that is known. */
  height: number;
  shift: number;
  activeRow: number;
  revealKey: unknown;
  rowsKey: unknown;
  follows: boolean;
}

const clamp = (value: number, max: number): number => Math.max(0, Math.min(value, max));

export class Place {
  readonly heights = new RowHeights();
  #row = 0;
  #offset = 0;
  #last: Layout | undefined;
  /** How far down the visible part the active row was last seen. */
  #activeY: number | undefined;
  /** What is owed to the active row: the place it had among other rows, or just to be in sight. */
  #duty: "pin" | "reveal" | undefined = "pin";

  /** The user has scrolled. */
  scrollTo(top: number): void {
    this.#duty = undefined;
    this.#hold(top);
  }

  /** The rows drawn have their measured heights, so the active one is where it was meant to be. */
  settle(): void {
    const { height = 0, activeRow = -1 } = this.#last ?? {};
    if (this.#duty === "reveal" && height && activeRow >= 0) this.#duty = undefined;
  }

  /** Returns the pixels of the list that are above the visible part. */
  resolve(layout: Layout): number {
    const { heights } = this;
    const { count, height, shift, activeRow, follows } = layout;
    this.#noteChanges(layout);
    heights.shift = shift;
    const maxTop = Math.max(0, heights.topOf(count) - height);
    let top = heights.topOf(this.#row + shift) + this.#offset;
    if (follows) {
      top = maxTop;
      this.#duty = undefined;
    } else if (this.#duty && activeRow >= 0 && height) {
      const rowTop = heights.topOf(activeRow);
      const room = height - heights.heightOf(activeRow);
      const nearest = Math.min(rowTop, Math.max(top, rowTop - room));
      if (this.#duty === "pin") top = rowTop - clamp(this.#activeY ?? room / 2, room);
      // After a jump, what came before the row matters as much as what follows it.
      else if (Math.abs(nearest - top) > height) top = rowTop - Math.max(0, room / 2);
      else top = nearest;
    }
    top = clamp(Math.round(top), maxTop);
    this.#hold(top);
    if (this.#duty !== "pin" && activeRow >= 0) {
      const y = heights.topOf(activeRow) - top;
      this.#activeY = y >= 0 && y < height ? y : undefined;
    }
    return top;
  }

  #noteChanges(layout: Layout): void {
    const last = this.#last ?? layout;
    this.#last = layout;
    if (layout.rowsKey !== last.rowsKey) {
      this.heights.clear();
      this.#duty = "pin";
    } else if (layout.revealKey !== last.revealKey) this.#duty = "reveal";
    else if (layout.height !== last.height && this.#activeY !== undefined) this.#duty ??= "reveal";
  }

  #hold(top: number): void {
    const index = this.heights.indexAt(top);
    this.#row = index - this.heights.shift;
    this.#offset = top - this.heights.topOf(index);
  }
}
