// Finds the records that make a collector reject a whole batch, by sending the batch in halves.
//
// A collector that is broken or set up wrongly rejects everything in the same words, so a search
// needs one accepted request to compare with. After a run of rejections it tries a few records from
// elsewhere in the queue, and if those fail too, the rejection stands for the whole batch.
//
// The search only plans. Its records stay in the queue, and it skips those that have left it.
import type { Queued } from "./queue.js";
import type { Failure } from "./verdict.js";

/** Rejections in a row before we doubt that a record is the cause. Seven narrow 100 down to one. */
const MAX_MISSES = 10;
/** Where in the queue the records are that we then try alone, from 0 (oldest) to 1 (newest). */
const PROBE_POSITIONS = [1, 0.5, 0.75];
/** A 500 may be chance, so a record must earn it this often, alone and after an accepted request. */
const STRIKES = 3;

interface Search {
  batch: readonly Queued[];
  /** What applies to the rest of the batch if the search ends without explaining it. */
  failure: Failure;
  /** What is still to be sent, oldest first. */
  parts: Queued[][];
  /** Records that failed alone, with their strikes. */
  suspects: Map<Queued, number>;
  hasAcceptedRequest: boolean;
  probes: number;
}

export class BadRecordSearch {
  #search: Search | undefined;
  /** Kept from one search to the next, so that a long outage costs one burst of requests. */
  #misses = 0;
  #lacksComparison = false;
  readonly #probed = new WeakSet<Queued>();

  get isActive(): boolean {
    return !!this.#search;
  }

  /** Only one record has been rejected, and there was no other to compare it with. */
  get lacksComparison(): boolean {
    return this.#lacksComparison;
  }

  begin(batch: Queued[], failure: Failure): void {
    const isAlone = batch.length === 1;
    this.#lacksComparison = isAlone && !this.#misses;
    this.#search = {
      batch,
      failure,
      parts: isAlone ? [] : halves(batch),
      suspects: new Map(isAlone ? batch.map((parcel) => [parcel, 0]) : []),
      hasAcceptedRequest: false,
      probes: 0,
    };
  }

  /** What to send next, out of `queued`. Nothing means that the search is over. */
  next(queued: Queued[]): Queued[] | undefined {
    const search = this.#search;
    if (!search) return undefined;
    const present = new Set(queued);
    search.parts = search.parts
      .map((part) => part.filter((parcel) => present.has(parcel)))
      .filter((part) => part.length);
    const suspect = [...search.suspects.keys()].find((parcel) => present.has(parcel));
    if (!suspect && !search.parts.length) return undefined;

    const others = queued.filter((parcel) => !search.suspects.has(parcel));
    // A collector that has broken down since then would fail, but it would not refuse.
    const isTrusted = search.hasAcceptedRequest && search.failure.kind === "refused";
    if (this.#misses >= MAX_MISSES && !isTrusted) return this.#probe(search, others);
    if (suspect && search.hasAcceptedRequest) return [suspect];
    return search.parts.shift() ?? (others[0] && [others[0]]);
  }

  /** Call for any request that was accepted, in a search or not. */
  noteAccepted(): void {
    this.#misses = 0;
    this.#lacksComparison = false;
    if (!this.#search) return;
    this.#search.hasAcceptedRequest = true;
    this.#search.probes = 0;
  }

  /** Call for a rejected request that `next` planned. Returns whether `part` is a bad record. */
  noteRejected(part: Queued[], failure: Failure): boolean {
    const search = this.#search;
    const [parcel] = part;
    if (!search || !parcel) return false;
    this.#lacksComparison = false;
    if (failure.kind === "failed") search.failure = failure;
    if (!search.suspects.has(parcel)) this.#misses++;
    if (part.length > 1) {
      search.parts.unshift(...halves(part));
      return false;
    }
    if (failure.kind === "refused") return true;
    const strikes = (search.suspects.get(parcel) ?? 0) + (search.hasAcceptedRequest ? 1 : 0);
    search.suspects.set(parcel, strikes);
    return strikes >= STRIKES;
  }

  /** Returns the batch that was searched, and what applies to its records that are still queued. */
  end(): Pick<Search, "batch" | "failure"> | undefined {
    const search = this.#search;
    this.#search = undefined;
    return search;
  }

  #probe(search: Search, candidates: Queued[]): Queued[] | undefined {
    // A batch that failed is retried, and gets another probe then. A refused one has no later chance.
    const allowed = search.failure.kind === "failed" ? 1 : PROBE_POSITIONS.length;
    if (search.probes >= allowed) return undefined;
    const fresh = candidates.filter((parcel) => !this.#probed.has(parcel));
    const position = PROBE_POSITIONS[search.probes++] ?? 1;
    const probe = fresh[Math.floor((fresh.length - 1) * position)];
    if (!probe) return undefined;
    this.#probed.add(probe);
    search.parts = search.parts.map((part) => part.filter((parcel) => parcel !== probe));
    return [probe];
  }
}

function halves(batch: Queued[]): Queued[][] {
  const middle = Math.ceil(batch.length / 2);
  return [batch.slice(0, middle), batch.slice(middle)];
}
