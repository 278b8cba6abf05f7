import { monotonic } from "../host.js";
import { readVocabulary, type Vocabulary } from "../model/search/vocabulary.js";
import type { Clock } from "./clock.js";
import type { Records } from "./records.js";

const MAX_HISTORY = 50;
const FRESH_MS = 2000;

/** What the search box knows. None of it is saved: people search for secrets to see if they leaked. */
export class SearchMemory {
  /** The latest first. */
  history: string[] = [];
  #read: { at: number; firstId: number; nextId: number; vocabulary: Vocabulary } | undefined;

  constructor(
    private readonly records: Pick<Records, "store" | "sources">,
    private readonly clock: Pick<Clock, "track">,
  ) {}

  remember(query: string): void {
    const text = query.trim();
    if (text) this.history = [...new Set([text, ...this.history])].slice(0, MAX_HISTORY);
  }

  /** Read again when the records have changed, but in a stream of them only now and then. */
  vocabulary(): Vocabulary {
    const { store, sources } = this.records;
    const { firstId, nextId } = store;
    const last = this.#read;
    const hasChanged = firstId !== last?.firstId || nextId !== last.nextId;
    // None of the records that were read is held any more, as after a clear, or there were none.
    const isReplaced = last && hasChanged && firstId >= last.nextId;
    if (last && !isReplaced && monotonic() - last.at < FRESH_MS) {
      // It may be out of date, so a view that shows it asks again until it has been read anew.
      this.clock.track();
      return last.vocabulary;
    }
    const vocabulary = readVocabulary(store, sources);
    this.#read = { at: monotonic(), firstId, nextId, vocabulary };
    return vocabulary;
  }

  /** What was read may hold a value that is now to be hidden. */
  forgetVocabulary(): void {
    this.#read = undefined;
  }
}
