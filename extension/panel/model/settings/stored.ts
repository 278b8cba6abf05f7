// What the panel saves, and the versions of it. See docs/formats.md.
import { bag, count, flag, list, loggerName, text } from "../untrusted.js";

const VERSION = 1;

export const PREFERENCES_KEY = "preferences";
export const originKey = (origin: string): string => `origin:${origin}`;

export const CAPACITIES = [10_000, 100_000, 1_000_000];

const PANE_SIZES = ["tree-width", "tree-height", "detail-width", "detail-height"] as const;

/** Each pane's share of the room in percent, once the user has chosen one. */
export type PaneSizes = Partial<Record<(typeof PANE_SIZES)[number], number>>;

export const [MIN_SHARE, MAX_SHARE] = [12, 85];

export const clampShare = (share: number): number =>
  Math.round(10 * Math.max(MIN_SHARE, Math.min(share, MAX_SHARE))) / 10;

export const TIME_ORIGINS = ["first", "previous", "run"] as const;

export interface Preferences {
  /** Whether pages keep the calls that levels hide. */
  rewind: boolean;
  /** What a relative time counts from: the first record, the previous row, or the run's start. */
  timeSince: (typeof TIME_ORIGINS)[number];
  foldTree: boolean;
  sizes: PaneSizes;
  preserve: boolean;
  collapseRepeats: boolean;
  relativeTime: boolean;
  timeline: boolean;
  /** How many records the panel holds. */
  capacity: number;
  /** The paths of the fields that are shown as columns. */
  columns: string[];
}

export interface SavedLevel {
  /** The key of the source that it is for. */
  target: string;
  logger: string;
  level: number;
  force: boolean;
}

export interface OriginSettings {
  levels: SavedLevel[];
  keys: string[];
}

/** Something saved by a later release is left alone rather than overwritten. */
export const isFromLaterRelease = (stored: unknown): boolean =>
  count(bag(stored).version) > VERSION;

export const withVersion = (value: Preferences | OriginSettings): object => ({
  version: VERSION,
  ...value,
});

function readSizes(stored: unknown): PaneSizes {
  const sizes: PaneSizes = {};
  for (const name of PANE_SIZES) {
    const share = bag(stored)[name];
    if (typeof share === "number" && share > 0) sizes[name] = clampShare(share);
  }
  return sizes;
}

export function readPreferences(stored: unknown): Preferences {
  const { preserve, collapseRepeats, relativeTime, timeline, capacity, columns } = bag(stored);
  return {
    rewind: bag(stored).rewind !== false,
    timeSince: TIME_ORIGINS.find((each) => each === bag(stored).timeSince) ?? "first",
    foldTree: flag(bag(stored).foldTree),
    sizes: readSizes(bag(stored).sizes),
    preserve: flag(preserve),
    collapseRepeats: collapseRepeats !== false,
    relativeTime: flag(relativeTime),
    timeline: timeline !== false,
    capacity: Math.min(count(capacity) || 100_000, Math.max(...CAPACITIES)),
    columns: list(columns, text).filter(Boolean),
  };
}

export function readOriginSettings(stored: unknown): OriginSettings {
  const readLevel = (json: unknown): SavedLevel => {
    const { target, logger, level, force } = bag(json);
    return {
      target: text(target),
      logger: loggerName(logger),
      level: count(level),
      force: flag(force),
    };
  };
  return {
    levels: list(bag(stored).levels, readLevel, Infinity),
    keys: list(bag(stored).keys, text, Infinity).filter(Boolean),
  };
}
