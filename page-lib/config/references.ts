// Python's `ext://` names something outside the configuration, and `cfg://` a value inside it.
import { findLevel } from "../../shared/levels.js";
import { isPlainObject } from "../../shared/snapshot/host-objects.js";
import { type Bag, isObject, mapFields } from "../../shared/values.js";
import { state } from "../core/state.js";
import type { Registry } from "./schema.js";

const MAX_DEPTH = 20;
const STANDARD_STREAM = /^(?:ext:\/\/)?(?:os\.)?sys\.(?:__)?std(out|err)(?:__)?$/i;
/** These name a part that is built, and are looked up by whoever needs the part. */
const PART = /^cfg:\/\/(?:handlers|formatters|filters)\.[^.[]+$/;

export const isStandardStream = (value: unknown): boolean =>
  typeof value === "string" && STANDARD_STREAM.test(value);

export const registrationOf = (name: string, what = "YourClass"): string =>
  `{ classes: { "${name}": ${what} } }`;

/** What a dotted name of Python's means here, or `undefined`. The standard streams stay as names. */
export function external(name: string, classes: Registry): unknown {
  if (Object.hasOwn(classes, name)) return classes[name];
  if (isStandardStream(name) || name === "time.gmtime") return `ext://${name}`;
  if (name === "os.devnull") return "/dev/null";
  const level = /^(?:logging\.)?([A-Z_]+)$/.exec(name)?.[1];
  return level && findLevel(level, state.levels);
}

function internal(path: string, config: unknown): unknown {
  const steps = [...path.matchAll(/\[([^\]]*)]|[^.[\]\s]+/g)].map(([word, key]) => key ?? word);
  return steps.reduce<unknown>(
    (holder, key) => (isObject(holder) && Object.hasOwn(holder, key) ? holder[key] : undefined),
    config,
  );
}

export class References {
  /** The top-level keys that `cfg://` has led to. */
  readonly used = new Set<string>();

  constructor(
    private readonly config: unknown,
    readonly classes: Registry,
  ) {}

  /** The value, or what it refers to. A reference that leads nowhere stays as it is. */
  follow(value: unknown, depth = 0): unknown {
    if (typeof value !== "string" || depth > MAX_DEPTH || PART.test(value)) return value;
    const name = value.slice("ext://".length);
    if (value.startsWith("ext://")) return external(name, this.classes) ?? value;
    if (!value.startsWith("cfg://")) return value;
    this.used.add(/^[^.[]*/.exec(name)?.[0] ?? "");
    const found = internal(name, this.config);
    return found === undefined ? value : this.follow(found, depth + 1);
  }

  /** The same inside lists and plain objects. One with no reference in it stays that very object. */
  followAll(given: unknown, onText: (text: string) => unknown, around: unknown[] = []): unknown {
    const value = this.follow(given);
    if (typeof value === "string") return onText(value);
    const isData = Array.isArray(value) || isPlainObject(value);
    if (!isData || around.includes(value) || around.length > MAX_DEPTH) return value;
    const copy = mapFields(value, (item) => this.followAll(item, onText, [...around, value]));
    if (Object.keys(copy).every((key) => Object.is(copy[key], (value as Bag)[key]))) return value;
    return Array.isArray(value) ? Object.values(copy) : copy;
  }
}

/** Why a reference that `follow` left is wrong, if it is. */
export function problemWith(text: string): string | undefined {
  if (text.startsWith("cfg://")) return `${text} leads to nothing`;
  if (!text.startsWith("ext://") || external(text.slice(6), {}) !== undefined) return undefined;
  return `${text} is not known. Register it with ${registrationOf(text.slice(6), "yourValue")}`;
}
