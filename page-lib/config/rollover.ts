// When Python's `TimedRotatingFileHandler` starts a new file.
import { checkCount } from "../core/options.js";

const UNIT_MS: Record<string, number> = { s: 1e3, m: 6e4, h: 36e5, d: 864e5 };
const DAY_SECONDS = 86_400;

export interface Timing {
  when?: unknown;
  interval?: unknown;
  utc?: unknown;
  atTime?: unknown;
}

/** YAML 1.1 reads `2:30:00` as the number of its seconds. */
function secondsOf(atTime: unknown): number {
  if (typeof atTime === "number" && atTime >= 0 && atTime < DAY_SECONDS) return atTime;
  const match = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(String(atTime).trim());
  if (!match) throw new Error(`atTime must be a time such as "02:30", not "${String(atTime)}"`);
  return Number(match[1]) * 3600 + Number(match[2]) * 60 + Number(match[3] ?? 0);
}

/** Returns the function from the start of a file to its end. */
export function rolloverOf({
  when = "h",
  interval = 1,
  utc,
  atTime,
}: Timing): (started: number) => number {
  const word = String(when).trim().toLowerCase();
  const times = Number(interval);
  if (Object.hasOwn(UNIT_MS, word)) {
    const ms = Math.round((UNIT_MS[word] as number) * times);
    if (!(ms > 0)) throw new Error(`interval must be above 0, not ${String(interval)}`);
    return (started) => started + ms;
  }
  const weekday = /^w([0-6])$/.exec(word)?.[1];
  if (!weekday && word !== "midnight")
    throw new Error(`when must be S, M, H, D, W0 to W6 or midnight, not "${String(when)}"`);
  checkCount("interval", interval);
  // With no time given it is the midnight that ends the day, so W0 turns over on Monday night.
  const seconds = atTime === undefined ? DAY_SECONDS : secondsOf(atTime);
  return (started) => {
    const date = new Date(started);
    const [year, month, day, today] = utc
      ? [date.getUTCFullYear(), date.getUTCMonth(), date.getUTCDate(), date.getUTCDay()]
      : [date.getFullYear(), date.getMonth(), date.getDate(), date.getDay()];
    const after = (days: number): number =>
      utc
        ? Date.UTC(year, month, day + days, 0, 0, seconds)
        : +new Date(year, month, day + days, 0, 0, seconds);
    const first = after(0) > started ? 0 : 1;
    if (!weekday) return after(first + times - 1);
    // Python's week starts on Monday, and JavaScript's on Sunday.
    const toWeekday = (Number(weekday) + 1 - (today + first) + 14) % 7;
    return after(first + toWeekday + 7 * (times - 1));
  };
}
