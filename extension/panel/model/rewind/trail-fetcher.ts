import { ERROR } from "../../../../shared/levels.js";
import type { RewindRequest } from "../../../../shared/protocol.js";
import { Timer } from "../../host.js";
import type { HeldEntry } from "../records/entry.js";
import { canRewind, fetchKeptCalls, LEAD_UP_LIMITS, type ServiceCaller } from "./kept-calls.js";
import type { Trails } from "./trails.js";

/** Each trail costs the page a few milliseconds. After this many at once, they are spaced out. */
const BURST = 10;
const INTERVAL_MS = 500;
/** In a flood, this many of the oldest errors wait for their turn, and as many of the newest. */
const WAITING_AT_EACH_END = 10;

interface FetcherNeeds {
  connection: ServiceCaller;
  trails: Trails;
  isRewindOn: () => boolean;
  onFetched: () => void;
}

/** Asks for the trail of each error that arrives, unless the page has sent all of it already. */
export class TrailFetcher {
  readonly #waiting: HeldEntry[] = [];
  readonly #timer = new Timer(() => {
    this.#allowance++;
    this.#fetchWaiting();
  });
  #allowance = BURST;

  constructor(private readonly needs: FetcherNeeds) {}

  /** Runs for every record of a flood, so it must return quickly. */
  notice(entry: HeldEntry): void {
    if (entry.level < ERROR || entry.kept || !this.needs.isRewindOn()) return;
    if (!entry.scopes && this.needs.trails.of(entry)) return;
    if (this.#waiting.push(entry) > 2 * WAITING_AT_EACH_END)
      this.#waiting.splice(WAITING_AT_EACH_END, 1);
    this.#fetchWaiting();
  }

  /** The errors that wait have been cleared from the list, or the panel is closing. */
  forgetWaiting(): void {
    this.#waiting.length = 0;
  }

  #fetchWaiting(): void {
    while (this.#allowance > 0 && this.#waiting.length) {
      const error = this.#waiting.shift() as HeldEntry;
      if (!canRewind(error.source) || !error.source.kept) continue;
      this.#allowance--;
      // A page that has gone cannot answer, and one that is still there is asked again on a click.
      this.#fetch(error).catch(() => {});
    }
    if (this.#allowance < BURST) this.#timer.start(INTERVAL_MS);
  }

  async #fetch(error: HeldEntry): Promise<void> {
    const { connection, trails, onFetched } = this.needs;
    const { source, seq, scopes } = error;
    const requests: RewindRequest[] = [];
    if (scopes) requests.push({ beforeEntry: seq, scopes, limit: LEAD_UP_LIMITS.inRun });
    if (!trails.of(error)) requests.push({ beforeEntry: seq, limit: LEAD_UP_LIMITS.anywhere });
    const answers = await Promise.all(
      requests.map((request) => fetchKeptCalls(connection, source, request)),
    );
    trails.add(source, seq, answers.flat());
    onFetched();
  }
}
