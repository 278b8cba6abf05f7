// Times as logs write them. One that could mean two days, such as 01/02/2026, is not guessed.

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");
const CLOCK = String.raw`(\d\d?):(\d\d)(?::(\d\d)(?:[.,:](\d{1,9})(?!\d))?)?(?: ?([AP]M)\b)?(?: ?(Z\b|UTC\b|GMT\b|[+-]\d\d(?::?\d\d)?\b))?`;
const YEAR_FIRST = new RegExp(String.raw`^(\d{4})[-/.](\d\d?)[-/.](\d\d?)[T _]+${CLOCK}$`, "i");
const NAMED_MONTH = new RegExp(String.raw`^(\d\d?)[-/ ]([a-z]{3})[-/ ](\d{4})[ :]${CLOCK}$`, "i");
const DATE = String.raw`\d{1,4}[-/.]\d\d?(?:[-/.]\d{1,4})?|\d\d?[-/ ][A-Z][a-z]{2}[-/ ]\d{2,4}|[A-Z][a-z]{2} [ \d]?\d`;

/** The source of a pattern for anything that looks like a time, whether or not it can be read. */
export const TIME_SHAPE = `(?:(?:${DATE})[T _:])?${CLOCK.replaceAll(/\((?!\?)/g, "(?:")}`;

export interface Time {
  time: number;
  /** It named no zone, and was taken to be in this computer's. */
  isLocal?: boolean;
}

/** Seconds, milliseconds, microseconds or nanoseconds: only one gives a year from 1973 to 5138. */
function fromEpoch(value: number): Time | undefined {
  if (!(value >= 1e8 && value < 1e20)) return undefined;
  const perMillisecond = value < 1e11 ? 1e-3 : value < 1e14 ? 1 : value < 1e17 ? 1e3 : 1e6;
  // A double holds nanoseconds only roughly, and must not fall into the millisecond before.
  return { time: Math.floor(value / perMillisecond + 0.0005) };
}

function minutesAhead(zone: string): number {
  const digits = zone.replace(/\D/g, "").padEnd(4, "0");
  return (zone[0] === "-" ? -1 : 1) * (Number(digits.slice(0, 2)) * 60 + Number(digits.slice(2)));
}

function fromParts(year: number, month: number, day: number, clock: string[]): Time | undefined {
  const [hours, minute, second = "0", fraction = "", half, zone] = clock;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const isDay = year >= 1970 && new Date(Date.UTC(year, month, day)).getUTCMonth() === month;
  if (!isDay || hour > 23 || Number(minute) > 59 || Number(second) > 60) return undefined;
  const milliseconds = Number(fraction.padEnd(3, "0").slice(0, 3));
  const parts = [year, month, day, hour, Number(minute), Number(second), milliseconds] as const;
  return zone
    ? { time: Date.UTC(...parts) - minutesAhead(zone) * 60_000 }
    : { time: new Date(...parts).getTime(), isLocal: true };
}

export function readTime(value: unknown): Time | undefined {
  if (typeof value === "number") return fromEpoch(value);
  if (typeof value !== "string" || value.length > 60) return undefined;
  const text = value.trim();
  const [, year, month, day, ...clock] = YEAR_FIRST.exec(text) ?? [];
  if (year) return fromParts(Number(year), Number(month) - 1, Number(day), clock);
  const named = NAMED_MONTH.exec(text);
  if (!named) return /^\d+(\.\d+)?$/.test(text) ? fromEpoch(Number(text)) : undefined;
  const monthIndex = MONTHS.indexOf(String(named[2]).toLowerCase());
  return fromParts(Number(named[3]), monthIndex, Number(named[1]), named.slice(4));
}
