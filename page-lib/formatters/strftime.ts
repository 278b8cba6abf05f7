const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday";
const MONTHS =
  "January February March April May June July August September October November December";
const DAY_MS = 86_400_000;

/** `date` is shifted so that its UTC fields read as the wall clock; `offset` is in minutes east. */
type Directive = (date: Date, offset: number) => string;

const pad = (value: number, width = 2): string => String(value).padStart(width, "0");
const dayName: Directive = (date) => DAYS.split(" ")[date.getUTCDay()] ?? "";
const monthName: Directive = (date) => MONTHS.split(" ")[date.getUTCMonth()] ?? "";
const daysIntoYear = (date: Date): number =>
  Math.floor((+date - Date.UTC(date.getUTCFullYear(), 0, 1)) / DAY_MS);
const daysSinceMonday = (date: Date): number => (date.getUTCDay() + 6) % 7;
/** An ISO week belongs to the year of its Thursday. */
const thursdayOf = (date: Date): Date => new Date(+date + (3 - daysSinceMonday(date)) * DAY_MS);
const zone: Directive = (_, offset) =>
  (offset < 0 ? "-" : "+") + pad(Math.floor(Math.abs(offset) / 60)) + pad(Math.abs(offset) % 60);

/** A string stands for a longer format. */
const DIRECTIVES: Record<string, Directive | string> = {
  a: (date) => dayName(date, 0).slice(0, 3),
  A: dayName,
  b: (date) => monthName(date, 0).slice(0, 3),
  B: monthName,
  c: "%a %b %e %H:%M:%S %Y",
  d: (date) => pad(date.getUTCDate()),
  D: "%m/%d/%y",
  e: (date) => String(date.getUTCDate()).padStart(2),
  f: (date) => pad(date.getUTCMilliseconds() * 1000, 6),
  F: "%Y-%m-%d",
  G: (date) => String(thursdayOf(date).getUTCFullYear()),
  h: "%b",
  H: (date) => pad(date.getUTCHours()),
  I: (date) => pad(date.getUTCHours() % 12 || 12),
  j: (date) => pad(daysIntoYear(date) + 1, 3),
  m: (date) => pad(date.getUTCMonth() + 1),
  M: (date) => pad(date.getUTCMinutes()),
  n: "\n",
  p: (date) => (date.getUTCHours() < 12 ? "AM" : "PM"),
  r: "%I:%M:%S %p",
  R: "%H:%M",
  s: (date, offset) => String(Math.floor(+date / 1000) - offset * 60),
  S: (date) => pad(date.getUTCSeconds()),
  t: "\t",
  T: "%H:%M:%S",
  u: (date) => String(daysSinceMonday(date) + 1),
  U: (date) => pad(Math.floor((daysIntoYear(date) + 7 - date.getUTCDay()) / 7)),
  V: (date) => pad(Math.floor(daysIntoYear(thursdayOf(date)) / 7) + 1),
  w: (date) => String(date.getUTCDay()),
  W: (date) => pad(Math.floor((daysIntoYear(date) + 7 - daysSinceMonday(date)) / 7)),
  x: "%m/%d/%y",
  X: "%H:%M:%S",
  y: (date) => pad(date.getUTCFullYear() % 100),
  Y: (date) => String(date.getUTCFullYear()),
  z: zone,
  Z: (date, offset) => `UTC${offset ? zone(date, offset) : ""}`,
  "%": () => "%",
};

function compile(format: string): Directive {
  const parts = format.split(/(%-?[^]?)/).map((part, index): Directive => {
    if (index % 2 === 0) return () => part;
    const known = part.length > 1 ? DIRECTIVES[part.slice(-1)] : undefined;
    if (!known)
      throw new SyntaxError(`Unknown directive "${part}" in the date format "${format}".`);
    const directive = typeof known === "string" ? compile(known) : known;
    if (part[1] !== "-") return directive;
    return (date, offset) => directive(date, offset).replace(/^[0 ]+(?=\d)/, "");
  });
  return (date, offset) => parts.map((part) => part(date, offset)).join("");
}

/** Throws for an unknown directive. Names are English, as in Python's default locale. */
export function compileDateFormat(format: string, utc: boolean): (time: number) => string {
  const directive = compile(format);
  return (time) => {
    const offset = utc ? 0 : -new Date(time).getTimezoneOffset();
    return directive(new Date(time + offset * 60_000), offset);
  };
}
