// One time axis for many runs. A page is idle for most of its life, so the long gaps between runs are
// folded, and the runs get the width.

/** A gap is folded if it is longer than this, and longer than the work on one side of it. */
const MIN_FOLDED_MS = 1000;
/** The share of the width that one fold takes, and the most that all take together. */
const FOLD_SHARE = 0.03;
const ALL_FOLDS_SHARE = 0.25;
const MIN_TICK_PIXELS = 64;

export type Interval = readonly [from: number, to: number];

/** A part of the axis. `left` and `right` are shares of the whole width, from 0 to 1. */
export interface Section {
  from: number;
  to: number;
  left: number;
  right: number;
  isFolded: boolean;
}

export interface Tick {
  share: number;
  label: string;
}

/** Joins the intervals that have no gap to fold between them. Each result is at least 1 ms long. */
function stretchesOf(intervals: readonly Interval[]): Interval[] {
  const join = (sorted: Interval[], isApart: (a: Interval, b: Interval) => boolean): Interval[] => {
    const joined: Interval[] = [];
    for (const next of sorted) {
      const last = joined.at(-1);
      if (!last || isApart(last, next)) joined.push(next);
      else joined[joined.length - 1] = [last[0], Math.max(last[1], next[1])];
    }
    return joined;
  };
  const sorted = intervals
    .map(([from, to]): Interval => [from, Math.max(to, from + 1)])
    .sort(([a], [b]) => a - b);
  const bursts = join(sorted, (a, b) => b[0] - a[1] > MIN_FOLDED_MS);
  return join(bursts, (a, b) => b[0] - a[1] > Math.min(a[1] - a[0], b[1] - b[0]));
}

/** The first of 1, 2, 5, 10, 20, 50 and so on that is at least `ms`. */
function roundStep(ms: number): number {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, ms)));
  return power * ([1, 2, 5].find((factor) => factor * power >= ms) ?? 10);
}

/** With as many digits as it takes to tell ticks apart that are `step` milliseconds from each other. */
function labelOf(ms: number, step: number): string {
  if (ms < 1000) return `${Math.round(ms)} ms`;
  const decimals = Math.max(0, 3 - Math.floor(Math.log10(step)));
  return `${Number((ms / 1000).toFixed(decimals))} s`;
}

export class TimeAxis {
  readonly sections: Section[] = [];
  readonly #msPerWidth: number;

  /** `busy` holds the times to give room to. Labels count from `origin`. */
  constructor(
    busy: readonly Interval[],
    readonly origin: number,
  ) {
    const stretches = stretchesOf(busy.length ? busy : [[origin, origin]]);
    const folds = stretches.length - 1;
    const foldShare = Math.min(FOLD_SHARE, ALL_FOLDS_SHARE / folds);
    const busyMs = stretches.reduce((sum, [from, to]) => sum + to - from, 0);
    this.#msPerWidth = busyMs / (1 - folds * foldShare);
    const add = (from: number, to: number, share: number, isFolded: boolean): void => {
      const left = this.sections.at(-1)?.right ?? 0;
      this.sections.push({ from, to, left, right: left + share, isFolded });
    };
    for (const [from, to] of stretches) {
      const before = this.sections.at(-1);
      if (before) add(before.to, from, foldShare, true);
      add(from, to, (to - from) / this.#msPerWidth, false);
    }
  }

  #sectionAt(hasBegun: (section: Section) => boolean): Section {
    return this.sections.findLast(hasBegun) ?? (this.sections[0] as Section);
  }

  /** Where a time is, from 0 to 1. One that is off the axis is at its nearer end. */
  shareOf(time: number): number {
    const { from, to, left, right } = this.#sectionAt((section) => section.from <= time);
    return Math.max(0, Math.min(1, left + ((right - left) * (time - from)) / (to - from || 1)));
  }

  timeAt(share: number): number {
    const { from, to, left, right } = this.#sectionAt((section) => section.left <= share);
    return from + ((to - from) * (share - left)) / (right - left);
  }

  /** Round times whose labels fit on an axis this many pixels wide. */
  ticksFor(pixels: number): Tick[] {
    const room = MIN_TICK_PIXELS / Math.max(pixels, MIN_TICK_PIXELS);
    const step = roundStep(this.#msPerWidth * room);
    const ticks: Tick[] = [];
    for (const { from, to, isFolded } of this.sections) {
      if (isFolded) continue;
      const first = Math.ceil((from - this.origin) / step);
      const count = Math.floor((to - this.origin) / step) - first + 1;
      const offsets = Array.from({ length: count }, (_, at) => (first + at) * step);
      for (const offset of offsets.length ? offsets : [from - this.origin]) {
        const share = this.shareOf(this.origin + offset);
        const isClear = share - (ticks.at(-1)?.share ?? -1) >= room * 0.99;
        if (isClear && share <= 1 - room * 0.7)
          ticks.push({
            share,
            label: labelOf(offset, offsets.length ? step : Math.min(step, 100)),
          });
      }
    }
    return ticks;
  }
}
