// Stores the last numbers of a closing document's sources, so that the panel can count what never
// reached it, even if the background is down. The page chooses the sources and the numbers, so a
// document gets only a few small entries.
import browser from "webextension-polyfill";
import { type BackgroundRequest, FAREWELL, type StoredFarewell } from "../relay-messages.js";

/** The library is one source however many copies a page has, and workers are too slow to speak. */
const MAX_SOURCES = 10;
const MAX_SOURCE_CHARS = 100;

/** The farewells of one document. */
export class Farewells {
  readonly #sources: string[] = [];
  readonly #droppedSources = new Set<string>();
  /** The storage key that each slot has now. A slot is a source's index, or that of the tally. */
  readonly #keys = new Map<number | "dropped", string>();

  constructor(private readonly link: string) {}

  /** Replaces the source's earlier farewell, or counts the source if there is no room for it. */
  add(tab: number, source: string, last: number): void {
    if (!Number.isSafeInteger(last)) return;
    const time = Date.now();
    const hasRoom = this.#sources.length < MAX_SOURCES && source.length <= MAX_SOURCE_CHARS;
    if (hasRoom && !this.#sources.includes(source)) this.#sources.push(source);
    const slot = this.#sources.indexOf(source);
    if (slot >= 0) return this.#store(slot, last, { source, tab, last, time });
    const dropped = this.#droppedSources.add(source).size;
    this.#store("dropped", dropped, { tally: this.link, tab, dropped, time });
  }

  #store(slot: number | "dropped", number: number, farewell: StoredFarewell): void {
    // The key has the number, so that taking one farewell never removes a later one.
    const key = `${FAREWELL}${this.link}:${slot}:${number}`;
    const earlier = this.#keys.get(slot);
    const replaces = earlier && earlier !== key ? [earlier] : [];
    this.#keys.set(slot, key);
    const request: BackgroundRequest = { type: "farewell", key, farewell, replaces };
    // A dying document can only write to storage in Chromium, and only send a message in Firefox.
    void Promise.allSettled([
      browser.storage.local.set({ [key]: farewell }),
      browser.storage.local.remove(replaces),
      browser.runtime.sendMessage(request),
    ]);
  }
}
