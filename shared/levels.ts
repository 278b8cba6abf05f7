export const NOTSET = 0;
export const TRACE = 5;
export const DEBUG = 10;
export const INFO = 20;
export const WARNING = 30;
export const ERROR = 40;
export const CRITICAL = 50;
/** Above any level in use. It is an ordinary number, so every release obeys a panel that sets it. */
export const OFF = 1e9;

/** A level's number, or its name in any case. */
export type Level = number | string;

export interface NamedLevel {
  name: string;
  value: number;
  color?: string;
}

export const STANDARD_LEVELS: readonly NamedLevel[] = [
  { name: "NOTSET", value: NOTSET },
  { name: "TRACE", value: TRACE },
  { name: "DEBUG", value: DEBUG },
  { name: "INFO", value: INFO },
  { name: "WARNING", value: WARNING },
  { name: "ERROR", value: ERROR },
  { name: "CRITICAL", value: CRITICAL },
];

export function findLevel(level: unknown, known: readonly NamedLevel[]): number | undefined {
  if (typeof level === "number") return Number.isInteger(level) && level >= 0 ? level : undefined;
  if (typeof level !== "string") return undefined;
  const name = level.trim().toUpperCase();
  const wanted = name === "WARN" ? "WARNING" : name === "FATAL" ? "CRITICAL" : name;
  for (const named of known) if (named.name === name || named.name === wanted) return named.value;
  return /^\d+$/.test(name) ? Number(name) : undefined;
}

export function parseLevel(level: unknown, known: readonly NamedLevel[]): number {
  const value = findLevel(level, known);
  if (value !== undefined) return value;
  const names = known.map(({ name }) => name).join(", ");
  throw new RangeError(`Unknown level "${String(level)}". Use a whole number or one of ${names}.`);
}

export function nameOfLevel(value: number, known: readonly NamedLevel[]): string {
  for (const named of known) if (named.value === value) return named.name;
  return value === OFF ? "OFF" : `Level ${value}`;
}
