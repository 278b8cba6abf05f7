import { types } from "node:util";
import type { LogtreePluginOptions } from "./options.js";

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

const isPattern = (value: unknown): boolean =>
  types.isRegExp(value) || (isText(value) && !(value as string).startsWith("!"));

const PATTERNS = {
  takes: 'a glob, a folder, a regular expression or a list of them, with no leading "!"',
  fits: (value: unknown) => [value].flat().every(isPattern),
};

const RULES: Record<keyof LogtreePluginOptions, typeof PATTERNS> = {
  dependencies: {
    takes: "true or a list of package names",
    fits: (value) => typeof value === "boolean" || (Array.isArray(value) && value.every(isText)),
  },
  include: PATTERNS,
  exclude: PATTERNS,
};

export function checkOptions(options: LogtreePluginOptions): void {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new TypeError("logtree() takes an object of options.");
  }
  for (const [name, value] of Object.entries(options)) {
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES).join(", ");
      throw new TypeError(`logtree() has no option "${name}". It has: ${known}.`);
    }
    const { takes, fits } = RULES[name as keyof LogtreePluginOptions];
    if (value !== undefined && !fits(value)) {
      throw new TypeError(`logtree(): "${name}" takes ${takes}.`);
    }
  }
}
