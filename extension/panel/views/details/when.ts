import { clockTime } from "../records/text.js";

/** The time as the list shows it, with its date and the zone that both are in. */
export function fullTime(time: number): string {
  const parts = new Intl.DateTimeFormat("en", {
    year: "numeric",
    month: "2-digit",
    day: "2-digit",
    timeZoneName: "shortOffset",
  }).formatToParts(time);
  const { year, month, day, timeZoneName } = Object.fromEntries(
    parts.map(({ type, value }) => [type, value]),
  );
  return `${year}-${month}-${day} ${clockTime(time)} ${timeZoneName}`;
}
