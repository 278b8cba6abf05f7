import { monotonic } from "../../host.js";
import type { Source } from "../page/source.js";
import type { RecordStore } from "../records/record-store.js";
import { readVocabulary, type Vocabulary } from "./vocabulary.js";

const MAX_HISTORY = 50;
const FRESH_MS = 2000;

/** What the search box knows. None of it is saved: people search for secrets to see if they leaked. */
export class SearchMemory {
  /** The latest first. */
  history: string[] = [];
  #read: { at: number; firstId: number; nextId: number; vocabulary: Vocabulary } | undefined;

  remember(query: string): void {
    const text = query.trim();
    if (text) this.history = [...new Set([text, ...this.history])].slice(0, MAX_HISTORY);
  }

  /** Read again when the records have changed, but in a stream of them only now and then. */
  vocabulary(store: RecordStore, sources: readonly Source[]): Vocabulary {
    const { firstId, nextId } = store;
    const last = this.#read;
    const isCleared =
      last && (firstId >= last.nextId || last.firstId === last.nextId) && nextId !== last.nextId;
    if (last && !isCleared && monotonic() - last.at < FRESH_MS) return last.vocabulary;
    const vocabulary = readVocabulary(store, sources);
    this.#read = { at: monotonic(), firstId, nextId, vocabulary };
    return vocabulary;
  }

  /** What was read may hold a value that is now to be hidden. */
  forgetVocabulary(): void {
    this.#read = undefined;
  }
}
