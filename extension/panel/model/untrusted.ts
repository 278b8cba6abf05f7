// Readers for JSON from a page, a file or storage. Each returns a bounded value of the right type,
// whatever it is given.
import { type Bag, isObject } from "../../../shared/values.js";

const MAX_NAME = 500;
const MAX_NAME_PARTS = 64;
/** The range of `Date`. */
const MAX_TIME = 8.64e15;

export const bag = (value: unknown): Bag => (isObject(value) && !Array.isArray(value) ? value : {});

export const text = (value: unknown, max = MAX_NAME): string =>
  typeof value !== "string" ? "" : value.length > max ? `${value.slice(0, max)}…` : value;

export const count = (value: unknown): number =>
  typeof value === "number" && value > 0 ? Math.floor(Math.min(value, Number.MAX_SAFE_INTEGER)) : 0;

export const time = (value: unknown): number => Math.min(count(value), MAX_TIME);

export const flag = (value: unknown): boolean => value === true;

export const optional = <T>(value: unknown, read: (value: unknown) => T): T | undefined =>
  value == null ? undefined : read(value);

export const list = <T>(value: unknown, read: (item: unknown) => T, max = 100): T[] =>
  Array.isArray(value) ? value.slice(0, max).map((item) => read(item)) : [];

export function loggerName(value: unknown): string {
  const name = text(value) || "root";
  return name.length < MAX_NAME_PARTS ? name : name.split(".", MAX_NAME_PARTS).join(".") || "root";
}
