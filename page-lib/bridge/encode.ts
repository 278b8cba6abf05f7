import { stringify } from "../../shared/json.js";
import type { Outcome, WireContent, WireMarker, WireOrigin } from "../../shared/protocol.js";
import type { LogRecord, ScopeRef } from "../../shared/record.js";
import type { Destination } from "../../shared/routing.js";
import { encodeValue } from "../../shared/value-codec.js";
import { causesOf, layoutOf } from "../core/record-notes.js";
import type { AnyHandler } from "../types/handler.js";
import { safeName } from "./describe.js";

const BATCH_CHARS = 1e6;
const MAX_ENTRY_CHARS = 2e7;

/** What became of a record at each handler, by name: a scope's handler is not to be kept past its end. */
export type Route = NonNullable<WireOrigin["route"]>;

export interface Content {
  item: LogRecord | WireMarker;
  /** None for a marker, or for a hidden call that only the panel asked for. */
  route?: Route;
  scopes?: readonly ScopeRef[];
  kept?: number;
}

const latestRoutes = new WeakMap<Destination<AnyHandler>[], Route>();

function hasOutcomes(route: Route, outcomes: Outcome[]): boolean {
  for (let at = 0; at < route.length; at++) if (route[at]?.[2] !== outcomes[at]) return false;
  return true;
}

/** Records that fare alike share one route, which leaves the backlog less to hold. */
export function routeOf(destinations: Destination<AnyHandler>[], outcomes: Outcome[]): Route {
  const latest = latestRoutes.get(destinations);
  return latest && hasOutcomes(latest, outcomes) ? latest : newRoute(destinations, outcomes);
}

function newRoute(destinations: Destination<AnyHandler>[], outcomes: Outcome[]): Route {
  const route: Route = destinations.map(({ logger, handler }, at) => [
    logger,
    handler.name,
    outcomes[at] as Outcome,
  ]);
  latestRoutes.set(destinations, route);
  return route;
}

/** The JSON of as many entries as make a batch, and what those share. */
export function encodeBatch(entries: Content[]): [texts: string[], origins: WireOrigin[]] {
  const origins: WireOrigin[] = [];
  const latest = new Map<string, [index: number, scopes: unknown]>();

  function originOf({ name, level, levelName }: LogRecord, { route, scopes }: Content): number {
    const key = `${level} ${route} ${levelName} ${name}`;
    const known = latest.get(key);
    if (known && known[1] === scopes) return known[0];
    latest.set(key, [origins.length, scopes]);
    const shown: Route | undefined = route?.map(([logger, handler, outcome]) => [
      safeName(logger),
      safeName(handler),
      outcome,
    ]);
    return origins.push({ name, level, levelName, scopes, route: shown }) - 1;
  }

  function encode(entry: Content): string {
    const { item, kept } = entry;
    if ("marker" in item) return stringify(item);
    const { time, message, extra, args, error, location } = item;
    const origin = originOf(item, entry);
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
    const causes = causesOf(item);
    if (causes) content.causes = causes;
    const layout = layoutOf(item);
    if (layout) content.layout = layout;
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
