// Numbers what the panel should see and keeps it until the panel confirms it. Entries hold the
// records themselves and are encoded only when sent, so a page without a panel pays almost nothing.
import { state } from "../core/state.js";
import { encodeBatch, type Entry } from "./encode.js";

export const DEFAULT_BACKLOG = 1000;
export const BATCH_ENTRIES = 500;
const MAX_IN_FLIGHT = 20_000;
/** The most that waits for a slow or absent panel; older entries are reported as lost. */
const MAX_UNCONFIRMED = 100_000;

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
    this.#sent = this.confirmed = Math.min(Math.floor(after) || 0, this.last);
  }

  /** The next `records` message, unless all is sent or the panel is too far behind. */
  nextBatch(ignoreWindow: boolean): string | undefined {
    const oldest = this.last - this.#entries.length + 1;
    const isBlocked = !ignoreWindow && this.#sent - this.confirmed >= MAX_IN_FLIGHT;
    if (this.#sent >= this.last || isBlocked) return undefined;
    const first = Math.max(this.#sent + 1, oldest);
    const [texts, origins] = encodeBatch(
      this.#entries.slice(first - oldest, first - oldest + BATCH_ENTRIES),
    );
    this.#sent = first + texts.length - 1;
    return `{"type":"records","source":"${state.id}","first":${first},"oldest":${oldest},"origins":${JSON.stringify(origins)},"entries":[${texts.join()}]}`;
  }
}
