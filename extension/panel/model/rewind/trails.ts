import { Revision } from "../../reactive.js";
import type { Source } from "../page/source.js";
import type { EntryPlace } from "../records/entry.js";
import { type KeptEntry, LEAD_UP_LIMITS, uniteCalls } from "./kept-calls.js";

const MAX_TRAILS = 500;
const MAX_CHARS = 20_000_000;
const MAX_CALLS = LEAD_UP_LIMITS.inRun + LEAD_UP_LIMITS.anywhere;

interface Trail {
  error: EntryPlace;
  /** Oldest first. */
  calls: KeptEntry[];
  chars: number;
}

const keyOf = ({ source, seq }: EntryPlace): string => `${seq} ${source.id}`;

const endOf = ({ calls }: Trail): number => calls.at(-1)?.time ?? 0;

/**
 * The hidden calls that came before each error. They wait here, out of the list, so that the user
 * can have them when the page no longer does.
 */
export class Trails {
  readonly revision = new Revision();
  /** In the order of arrival. */
  readonly #trails = new Map<string, Trail>();
  #chars = 0;

  constructor(private readonly onCall: (call: KeptEntry) => void) {}

  /** The calls before this error, oldest first. An empty list means that the page had none. */
  of(error: EntryPlace): readonly KeptEntry[] | undefined {
    this.revision.track();
    return error.kept ? undefined : this.#trails.get(keyOf(error))?.calls;
  }

  /** Adds to the trail of the entry that has the number `seq`. */
  add(source: Source, seq: number, added: KeptEntry[]): void {
    for (const call of added) this.onCall(call);
    const error = { source, seq };
    const earlier = this.#trails.get(keyOf(error));
    const calls = uniteCalls(earlier?.calls ?? [], added).slice(-MAX_CALLS);
    const chars = calls.reduce((sum, { size }) => sum + size, 0);
    this.#trails.set(keyOf(error), { error, calls, chars });
    this.#chars += chars - (earlier?.chars ?? 0);
    while (this.#trails.size > MAX_TRAILS || this.#chars > MAX_CHARS)
      this.#remove(this.#leastNeeded());
    this.revision.markChanged();
  }

  /** Forgets the trails of the errors that do not pass. */
  keepOnly(isKept: (error: EntryPlace) => boolean): void {
    for (const trail of this.#trails.values()) if (!isKept(trail.error)) this.#remove(trail);
    this.revision.markChanged();
  }

  #remove({ error, chars }: Trail): void {
    this.#trails.delete(keyOf(error));
    this.#chars -= chars;
  }

  /**
   * The trail that followed another most closely. Dropping it thins out a flood of errors, and
   * spares the first error of the flood, the latest one, and errors that came alone.
   */
  #leastNeeded(): Trail {
    const trails = [...this.#trails.values()];
    const empty = trails.find(({ calls }) => !calls.length);
    if (empty) return empty;
    let closest = { trail: trails[0] as Trail, gap: Infinity };
    for (let at = 1; at < trails.length - 1; at++) {
      const trail = trails[at] as Trail;
      const gap = Math.abs(endOf(trail) - endOf(trails[at - 1] as Trail));
      if (gap < closest.gap) closest = { trail, gap };
    }
    return closest.trail;
  }
}
