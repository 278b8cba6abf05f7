// A copy or an export names the places that the panel shows: those in the original source. Whoever
// reads it has no source maps.
import type { CallSite } from "../../../../shared/record.js";
import { framesOf, parseFrame } from "../../../../shared/stack.js";
import { type Bag, isObject, mapFields } from "../../../../shared/values.js";
import type { ShownEntry } from "../records/entry.js";

/** The place in the original source, or nothing if that is not known. */
export type FindOriginal = (site: CallSite) => CallSite | undefined;

const positionOf = ({ file, line, column }: CallSite): string => `${file}:${line}:${column}`;

function mapFrame(frame: string, find: FindOriginal): string {
  const site = parseFrame(frame);
  const original = site && find(site);
  const at = site ? frame.lastIndexOf(positionOf(site)) : -1;
  if (!site || !original || at < 0) return frame;
  return frame.slice(0, at) + positionOf(original) + frame.slice(at + positionOf(site).length);
}

/** A stack in the form that its browser wrote, with each frame's place mapped. */
export function mapStack(stack: string, message: unknown, find: FindOriginal): string {
  const frames = new Set(framesOf({ stack, message } as Error));
  return stack
    .split("\n")
    .map((line) => (frames.has(line.trim()) ? mapFrame(line, find) : line))
    .join("\n");
}

const holdsError = (json: unknown): boolean =>
  isObject(json) && (json.$ === "Error" || Object.values(json).some(holdsError));

function mapInside(json: unknown, find: FindOriginal): unknown {
  if (!isObject(json)) return json;
  if (Array.isArray(json)) return json.map((item) => mapInside(item, find));
  const copy = mapFields(json, (value) => mapInside(value, find));
  const error = copy.$ === "Error" && isObject(copy.v) ? (copy.v as Bag) : undefined;
  if (typeof error?.stack === "string") error.stack = mapStack(error.stack, error.message, find);
  return copy;
}

/** An encoded value with the stack of every error in it mapped, causes and inner errors too. */
export const mapStacks = (json: unknown, find: FindOriginal): unknown =>
  holdsError(json) ? mapInside(json, find) : json;

/** A copy of the entry. Its location has `isMapped` if it is the original one. */
export function mapPlaces(entry: ShownEntry, find: FindOriginal): ShownEntry {
  const { location, extra, args, error } = entry;
  const original = location && find(location);
  return {
    ...entry,
    location: original ? ({ ...original, isMapped: true } as CallSite) : location,
    extra: mapStacks(extra, find),
    args: mapStacks(args, find),
    error: mapStacks(error, find),
  };
}
