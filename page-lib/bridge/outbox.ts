// Numbers what the panel should see and keeps it until the panel confirms it. Entries hold the
// records themselves and are encoded only when sent, so a page without a panel pays almost nothing.
import type { Outcome, WireMarker, WireRecord } from "../../shared/protocol.js";
import type { LogRecord, ScopeRef } from "../../shared/record.js";
import type { Stop } from "../../shared/routing.js";
import { encodeValue } from "../../shared/value-codec.js";
import type { Handler } from "../core/handler.js";
import { state } from "../core/state.js";
import { safeName } from "./describe.js";

export const DEFAULT_BACKLOG = 1000;
export const BATCH_ENTRIES = 500;
const BATCH_CHARS = 1e6;
const MAX_ENTRY_CHARS = 2e7;
const MAX_IN_FLIGHT = 20_000;
/** The most that waits for a slow or absent panel; older entries are reported as lost. */
const MAX_UNCONFIRMED = 100_000;

export type Entry =
  | WireMarker
  | [record: LogRecord, stops: Stop<Handler>[], outcomes: Outcome[], scopes?: readonly ScopeRef[]];

function encode(entry: Entry): string {
  if (!Array.isArray(entry)) return JSON.stringify(entry);
  const [
    { name, level, levelName, message, time, extra, args, error, location },
    stops,
    outcomes,
    scopes,
  ] = entry;
  const wire: WireRecord = {
    name,
    level,
    levelName,
    message,
    time,
    extra: encodeValue(extra),
    args: args.length ? encodeValue(args) : undefined,
    error: error && encodeValue(error),
    scopes,
    location,
    route: stops.map(({ logger, handler }, at) => [
      safeName(logger),
      safeName(handler.name),
      outcomes[at] as Outcome,
    ]),
  };
  const text = JSON.stringify(wire);
  if (text.length < MAX_ENTRY_CHARS) return text;
  return JSON.stringify({
    name,
    level,
    levelName,
    time,
    message: "[cut: too large for the panel]",
  });
}

export class Outbox {
  backlog = DEFAULT_BACKLOG;
  /** The number of the newest entry. */
  last = 0;
  /** What the panel has confirmed. With no panel, nothing waits for confirmation. */
  confirmed = Infinity;
  #sent = 0;
  #entries: Entry[] = [];

  /** Returns how many entries are still to be sent. */
  push(entry: Entry): number {
    this.#entries.push(entry);
    // Trimming moves the whole array, so it is done in steps.
    if (++this.last % (this.#entries.length > 9999 ? 4096 : 256) === 0) this.trim();
    return this.last - this.#sent;
  }

  trim(): void {
    const unconfirmed = Math.min(this.last - this.confirmed, MAX_UNCONFIRMED);
    this.#entries.splice(0, this.#entries.length - Math.max(this.backlog, unconfirmed));
  }

  clear(): void {
    this.#entries = [];
  }

  /** Keeps everything from here on until it is confirmed. */
  hold(): void {
    if (this.confirmed < Infinity) return;
    this.trim();
    this.confirmed = this.last - this.#entries.length;
  }

  rewind(after: number): void {
    this.#sent = this.confirmed = Math.min(after, this.last);
  }

  /** The next `records` message, unless all is sent or the panel is too far behind. */
  nextBatch(ignoreWindow: boolean): string | undefined {
    const oldest = this.last - this.#entries.length + 1;
    const isBlocked = !ignoreWindow && this.#sent - this.confirmed >= MAX_IN_FLIGHT;
    if (this.#sent >= this.last || isBlocked) return undefined;
    const first = Math.max(this.#sent + 1, oldest);
    const texts: string[] = [];
    let size = 0;
    for (const entry of this.#entries.slice(first - oldest, first - oldest + BATCH_ENTRIES)) {
      const text = encode(entry);
      texts.push(text);
      if ((size += text.length) > BATCH_CHARS) break;
    }
    this.#sent = first + texts.length - 1;
    return `{"type":"records","source":"${state.id}","first":${first},"oldest":${oldest},"entries":[${texts.join()}]}`;
  }
}
