import { toneOf, TONES } from "../../../../shared/tones.js";

const MAX_BUCKETS = 120;

/** The least height of a tone that is there at all, as a share of the timeline's. */
const MIN_HEIGHTS = { debug: 0, info: 0, warning: 0.16, error: 0.3 };
const MIN_BAR = 0.12;

export const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0);

export const errorsIn = (counts: number[]): number => counts[TONES.indexOf("error")] ?? 0;

/** The height of each tone in one bar. Trouble gets its room first, however rare it is. */
export function barHeights(counts: number[], tallest: number): number[] {
  const total = sum(counts);
  const least = TONES.map((tone, index) => (counts[index] ? MIN_HEIGHTS[tone] : 0));
  // A square root keeps a quiet moment visible beside a flood.
  const rest = Math.max(0, Math.max(MIN_BAR, Math.sqrt(total / tallest)) - sum(least));
  return least.map((height, index) => height + (rest * (counts[index] ?? 0)) / total);
}

/** Records per span of time and tone. Spans double in length as the range grows. */
export class Histogram {
  span = 8;
  buckets = new Map<number, number[]>();
  first = Infinity;
  last = -Infinity;

  add(time: number, level: number): void {
    while (
      Math.max(this.last, time / this.span) - Math.min(this.first, time / this.span) >
      MAX_BUCKETS
    )
      this.#coarsen();
    this.#bump(Math.floor(time / this.span), TONES.indexOf(toneOf(level)), 1);
  }

  #bump(index: number, tone: number, count: number): void {
    let counts = this.buckets.get(index);
    if (!counts) this.buckets.set(index, (counts = TONES.map(() => 0)));
    counts[tone] = (counts[tone] ?? 0) + count;
    this.first = Math.min(this.first, index);
    this.last = Math.max(this.last, index);
  }

  #rebuild(newIndex: (index: number) => number | undefined): void {
    const old = this.buckets;
    Object.assign(this, { buckets: new Map(), first: Infinity, last: -Infinity });
    for (const [index, counts] of old) {
      const moved = newIndex(index);
      if (moved !== undefined) counts.forEach((count, tone) => this.#bump(moved, tone, count));
    }
  }

  #coarsen(): void {
    this.span *= 2;
    this.#rebuild((index) => Math.floor(index / 2));
  }

  dropBefore(time: number): void {
    this.#rebuild((index) => ((index + 1) * this.span > time ? index : undefined));
  }
}
