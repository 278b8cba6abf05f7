// Rows are drawn a little beyond what is in sight, so that scrolling never shows a gap. In a flood,
// or under a dragged scroll bar, each drawing replaces every row, and those extra ones are wasted.
import { Timer } from "../../host.js";

const EXTRA_ROWS = 8;
/** Longer than the time between two drawings in a flood. */
const SETTLE_MS = 300;

export class Overscan {
  #lastRow: number | undefined;
  readonly #settled: Timer;

  /** `redraw` is called once the list has come to rest after a jump. */
  constructor(redraw: () => void) {
    this.#settled = new Timer(redraw);
  }

  /** How many rows to add on each side, when `inSight` rows are shown from `topRow` on. */
  rowsFor(topRow: number, inSight: number): number {
    const distance = Math.abs(topRow - (this.#lastRow ?? topRow));
    this.#lastRow = topRow;
    this.#settled.stop();
    if (distance <= inSight + EXTRA_ROWS) return EXTRA_ROWS;
    this.#settled.start(SETTLE_MS);
    return 0;
  }

  /** Ends its timer, for a list that is going away. */
  stop(): void {
    this.#settled.stop();
  }
}
