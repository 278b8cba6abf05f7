import { toneOf, TONES } from "../../../../shared/tones.js";

const MAX_BUCKETS = 120;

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
