import type { Outcome, WireContent, WireMarker, WireOrigin } from "../../shared/protocol.js";
import type { LogRecord, ScopeRef } from "../../shared/record.js";
import type { Stop } from "../../shared/routing.js";
import { encodeValue } from "../../shared/value-codec.js";
import type { Handler } from "../core/handler.js";
import { safeName } from "./describe.js";

const BATCH_CHARS = 1e6;
const MAX_ENTRY_CHARS = 2e7;

type Routed = [
  record: LogRecord,
  stops: Stop<Handler>[],
  outcomes: Outcome[],
  scopes?: readonly ScopeRef[],
];

export type Entry = WireMarker | Routed;

/** The JSON of as many entries as make a batch, and what those share. */
export function encodeBatch(entries: Entry[]): [texts: string[], origins: WireOrigin[]] {
  const origins: WireOrigin[] = [];
  const latest = new Map<string, [index: number, stops: unknown, scopes: unknown]>();

  function originOf([{ name, level, levelName }, stops, outcomes, scopes]: Routed): number {
    const key = `${level} ${outcomes} ${levelName} ${name}`;
    const known = latest.get(key);
    if (known?.[1] === stops && known[2] === scopes) return known[0];
    latest.set(key, [origins.length, stops, scopes]);
    const route: WireOrigin["route"] = stops.map(({ logger, handler }, at) => [
      safeName(logger),
      safeName(handler.name),
      outcomes[at] as Outcome,
    ]);
    return origins.push({ name, level, levelName, scopes, route }) - 1;
  }

  function encode(entry: Entry): string {
    if (!Array.isArray(entry)) return JSON.stringify(entry);
    const [{ time, message, extra, args, error, location }] = entry;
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
    const text = JSON.stringify(content);
    return text.length < MAX_ENTRY_CHARS
      ? text
      : JSON.stringify({ origin, time, message: "[cut at the panel's size limit]" });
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
