import { stringify } from "../../../../shared/json.js";
import type { RewindRequest } from "../../../../shared/protocol.js";
import type { Source } from "../page/source.js";
import { type EntryPlace, type HeldEntry, readOrigin, readRecord } from "../records/entry.js";
import { bag, count, list } from "../untrusted.js";

const MAX_BATCH = 500;
/** More than a page can hold, so that only one that lies reaches it. */
const MAX_REQUESTS = 200;

/** How many hidden calls make a record's lead-up: those of its own run, or those from anywhere. */
export const LEAD_UP_LIMITS = { inRun: 200, anywhere: 50 };

/** A hidden call. `kept` is its number in the page. */
export type KeptEntry = HeldEntry & { kept: number };

export interface ServiceCaller {
  call(source: Source, service: string, request: unknown): Promise<unknown>;
}

/** Whether the source is there to be asked for the calls that levels hid. */
export const canRewind = ({ isLive, globals }: Source): boolean =>
  isLive && globals.services.includes("rewind");

/** What the user brought back, and the records that they asked about. These outlast a reload. */
export const isPinned = ({ source, seq, kept }: EntryPlace): boolean =>
  kept ? source.rewound.get(kept) === "asked" : source.askedAbout.has(seq);

/** The hidden calls in a `RewindAnswer`, oldest first. */
export function readKeptCalls(answer: unknown, source: Source): KeptEntry[] {
  const origins = list(bag(answer).origins, readOrigin, MAX_BATCH);
  const entries = list(bag(answer).entries, bag, MAX_BATCH).map((json) => {
    const entry = readRecord(json, source, stringify(json).length, origins[count(json.origin)]);
    entry.seq = count(json.after);
    return entry;
  });
  return entries.filter((entry): entry is KeptEntry => !!entry.kept).reverse();
}

/** Asks the page for hidden calls, and gives them oldest first. With no `limit`, it asks for all. */
export async function fetchKeptCalls(
  connection: ServiceCaller,
  source: Source,
  request: RewindRequest,
): Promise<KeptEntry[]> {
  const batches: KeptEntry[][] = [];
  let { beforeCall } = request;
  while (batches.length < MAX_REQUESTS) {
    const answer = await connection.call(source, "rewind", { ...request, beforeCall });
    batches.unshift(readKeptCalls(answer, source));
    beforeCall = count(bag(answer).next);
    if (!beforeCall || request.limit) break;
  }
  return batches.flat();
}

/** The calls of both lists, oldest first. Where both have a call, that of `newer` is taken. */
export function uniteCalls(older: readonly KeptEntry[], newer: readonly KeptEntry[]): KeptEntry[] {
  const byNumber = new Map([...older, ...newer].map((call) => [call.kept, call]));
  return [...byNumber.values()].sort((a, b) => a.kept - b.kept);
}
