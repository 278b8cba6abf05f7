import { isObject } from "../../shared/values.js";

/** A misspelt option would otherwise do nothing, silently. `known` is separated by spaces. */
export function checkOptions(owner: string, options: unknown, known: string): void {
  if (!isObject(options)) throw new TypeError(`${owner} takes an object of options.`);
  const names = known.split(" ");
  const unknown = Object.keys(options).find((key) => !names.includes(key));
  if (unknown !== undefined) {
    throw new TypeError(`${owner} has no option "${unknown}". It has: ${names.join(", ")}.`);
  }
}

export function checkCount(name: string, value: unknown, least = 1): void {
  if (!Number.isInteger(value) || (value as number) < least) {
    throw new RangeError(`${name} must be a whole number, ${least} or more, not ${String(value)}.`);
  }
}
