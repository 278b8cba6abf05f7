import { stringify } from "../../shared/json.js";
import type { Outcome, WireContent, WireMarker, WireOrigin } from "../../shared/protocol.js";
import type { LogRecord, ScopeRef } from "../../shared/record.js";
import type { Stop } from "../../shared/routing.js";
import { encodeValue } from "../../shared/value-codec.js";
import type { Handler } from "../core/handler.js";
import { safeName } from "./describe.js";

const BATCH_CHARS = 1e6;
const MAX_ENTRY_CHARS = 2e7;

/** A logger and a handler on it, by name: a scope's handler is not to be kept past its end. */
export type Place = [logger: string, handler: string];

type Routed = [
  record: LogRecord,
  /** None for a hidden call that only the panel asked for. */
  stops: Place[] | undefined,
  outcomes: Outcome[],
  scopes?: readonly ScopeRef[],
  kept?: number,
];

export type Content = WireMarker | Routed;

const places = new WeakMap<Stop<Handler>[], Place[]>();

export function placesOf(stops: Stop<Handler>[]): Place[] {
  let known = places.get(stops);
  if (!known)
    places.set(stops, (known = stops.map(({ logger, handler }) => [logger, handler.name])));
  return known;
}

/** The JSON of as many entries as make a batch, and what those share. */
export function encodeBatch(entries: Content[]): [texts: string[], origins: WireOrigin[]] {
  const origins: WireOrigin[] = [];
  const latest = new Map<string, [index: number, stops: unknown, scopes: unknown]>();

  function originOf([{ name, level, levelName }, stops, outcomes, scopes]: Routed): number {
    const key = `${level} ${outcomes} ${levelName} ${name}`;
    const known = latest.get(key);
    if (known && known[1] === stops && known[2] === scopes) return known[0];
    latest.set(key, [origins.length, stops, scopes]);
    const route: WireOrigin["route"] = stops?.map(([logger, handler], at) => [
      safeName(logger),
      safeName(handler),
      outcomes[at] as Outcome,
    ]);
    return origins.push({ name, level, levelName, scopes, route }) - 1;
  }

  function encode(entry: Content): string {
    if (!Array.isArray(entry)) return stringify(entry);
    const [{ time, message, extra, args, error, location }, , , , kept] = entry;
    const origin = originOf(entry);
    const content: WireContent & { origin: number } = {
      origin,
      time,
      message,
      extra: encodeValue(extra),
    };
    if (args.length) content.args = encodeValue(args);
    if (error) content.error = encodeValue(error);
    if (location) content.location = location;
    if (kept) content.kept = kept;
    const text = stringify(content);
    return text.length < MAX_ENTRY_CHARS
      ? text
      : stringify({ origin, time, message: "[cut at the panel's size limit]" });
  }

  const texts: string[] = [];
  let size = 0;
  for (const entry of entries) {
    const text = encode(entry);
    texts.push(text);
    if ((size += text.length) > BATCH_CHARS) break;
  }
  return [texts, origins];
}
