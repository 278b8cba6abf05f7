// Numbers what the panel should see and keeps it until the panel confirms it. Entries hold the
// records themselves and are encoded only when sent, so a page without a panel pays almost nothing.
//
// An entry's number is its distance from the newest. When the backlog gives up entries from its
// middle, older ones move up, and a panel sees all that was lost as one gap at the start.
import { stringify } from "../../shared/json.js";
import { state } from "../core/state.js";
import { chooseBacklog, type BacklogItem } from "./backlog.js";
import { type Content, encodeBatch } from "./encode.js";

export const DEFAULT_BACKLOG = 1000;
export const BATCH_ENTRIES = 500;
const BACKLOG_BYTES = 6e6;
const MAX_IN_FLIGHT = 20_000;
/** The most that waits for a slow or absent panel; older entries are reported as lost. */
const MAX_UNCONFIRMED = 100_000;
const UNCONFIRMED_BYTES = 1e8;
/** Trimming reads every entry, so it waits until this much has been added. */
const SLACK_BYTES = 1e6;

/** One flat object, since the collector copies each object of the backlog. */
export interface Entry extends Content, BacklogItem {
  /** Its number when it was made, by which hidden calls are placed among the entries. */
  number: number;
  /** Its number when it was last sent. */
  sentAs: number | undefined;
}

export class Outbox {
  backlog = DEFAULT_BACKLOG;
  /** The number of the newest entry. */
  last = 0;
  /** What the panel has confirmed. With no panel, nothing waits for confirmation. */
  confirmed = Infinity;
  #sent = 0;
  #entries: Entry[] = [];
  #room = SLACK_BYTES;

  get #oldest(): number {
    return this.last - this.#entries.length + 1;
  }

  /** Returns how many entries are still to be sent. */
  push(entry: Entry): number {
    this.#entries.push(entry);
    entry.number = ++this.last;
    if ((this.#room -= entry.bytes) < 0) this.trim();
    return this.last - this.#sent;
  }

  trim(): void {
    const entries = this.#entries;
    const unconfirmed = Math.max(0, Math.min(this.last - this.confirmed, entries.length));
    let waiting = 0;
    let bytes = 0;
    while (waiting < Math.min(unconfirmed, MAX_UNCONFIRMED) && bytes < UNCONFIRMED_BYTES) {
      bytes += (entries.at(-++waiting) as Entry).bytes;
    }
    const tail = entries.splice(entries.length - waiting);
    // Behind a gap, an entry that the panel has confirmed would move up and be shown again.
    const backlog =
      waiting < unconfirmed ? [] : chooseBacklog(entries, this.backlog, BACKLOG_BYTES);
    this.#entries = backlog.concat(tail);
    this.#room = SLACK_BYTES + bytes / 8;
  }

  clear(): void {
    this.#entries = [];
  }

  /** Keeps everything from here on until it is confirmed. */
  hold(): void {
    if (this.confirmed < Infinity) return;
    this.trim();
    this.confirmed = this.#oldest - 1;
  }

  /** Sends again from the entry that follows number `after`. */
  resume(after: number): void {
    const seen = (this.#sent = this.confirmed = Math.min(Math.floor(after) || 0, this.last));
    const oldest = this.#oldest;
    // A panel that was away has had some of the entries that have since moved past its place.
    const wasSeen = ({ sentAs = Infinity }: Entry): boolean => sentAs <= seen;
    if (this.#entries.some((entry, at) => wasSeen(entry) && oldest + at > seen)) {
      this.#entries = this.#entries.filter((entry) => !wasSeen(entry));
    }
  }

  /** The next `records` message, unless all is sent or the panel is too far behind. */
  nextBatch(ignoreWindow: boolean): string | undefined {
    const oldest = this.#oldest;
    const isBlocked = !ignoreWindow && this.#sent - this.confirmed >= MAX_IN_FLIGHT;
    if (this.#sent >= this.last || isBlocked) return undefined;
    const first = Math.max(this.#sent + 1, oldest);
    const batch = this.#entries.slice(first - oldest, first - oldest + BATCH_ENTRIES);
    const [texts, origins] = encodeBatch(batch);
    texts.forEach((_, at) => ((batch[at] as Entry).sentAs = first + at));
    this.#sent = first + texts.length - 1;
    // Only the oldest entries ever move, so the first tells whether any in the batch has.
    const numbers = batch[0]?.number === first ? [] : batch.map(({ number }) => number);
    return `{"type":"records","source":"${state.id}","first":${first},"oldest":${oldest},"numbers":[${numbers}],"origins":${stringify(origins)},"entries":[${texts.join()}]}`;
  }
}
