// All that the content script does to a page which the page can notice: it reads the page's events,
// dispatches its own, and writes the stash. A session exists only while DevTools is open.
import { type Command, type PageMessage, TO_PANEL } from "../../shared/protocol.js";
import { listenToPage, tellPage } from "../page-events.js";
import { EXTENSION_PANEL, MAX_MESSAGE_CHARS } from "../relay-messages.js";
import { watchLoadedScripts } from "../source-maps/loaded-scripts.js";
import type { Farewells } from "./farewells.js";
import { clearStash, type Inspection, readStash, renewStash } from "./stash.js";

const MAX_SOURCES = 1000;
/** Only messages this short are read here. */
const SHORT_MESSAGE = 2000;

const CHECK = '{"type":"check"';

/** Cancelling a page's event is how its library learns that a content script is still here. */
const acknowledge = (event: Event): void => event.preventDefault();

const command = (message: Command): void => tellPage(JSON.stringify(message));

/** Asks every library in the frame to say hello. */
export const discover = (): void => command({ type: "discover" });

/** Has every library in the frame send the records that wait for a batch. It confirms none. */
export const flushRecords = (): void => command({ type: "ack", upTo: 0 });

/** The conversation with the libraries in one frame of an inspected tab. */
export class Session {
  readonly #hearAgain: () => void;
  readonly #listening = new AbortController();
  readonly #sources = new Set<string>();
  #isLeaving = false;

  constructor(
    public inspection: Inspection,
    private readonly farewells: Farewells,
    private readonly forward: (text: string) => void,
  ) {
    this.#hearAgain = listenToPage((text) => this.hear(text), this.#listening.signal);
    watchLoadedScripts(this.#listening.signal);
    this.listenAgain();
  }

  /** Adds the listeners again after `document.open()`. */
  listenAgain(): void {
    this.#hearAgain();
    addEventListener(TO_PANEL, acknowledge, { signal: this.#listening.signal });
  }

  /** Takes the background's word on what DevTools wants, for this document and the next. */
  update(change: Partial<Inspection>): void {
    const hadPanel = this.inspection.hasPanel;
    this.inspection = { ...this.inspection, ...change };
    renewStash(this.inspection);
    this.#watch();
    if (hadPanel && !this.inspection.hasPanel) command({ type: "detach", panel: EXTENSION_PANEL });
  }

  #watch(to?: string): void {
    command({ type: "watch", panel: EXTENSION_PANEL, rewind: this.inspection.keeps, to });
  }

  /** Takes one message from the page. */
  hear(text: string): void {
    if (text.startsWith(CHECK)) return;
    if (text.length < MAX_MESSAGE_CHARS) this.forward(text);
    try {
      if (text.length < SHORT_MESSAGE) this.#overhear(JSON.parse(text) as PageMessage);
    } catch {
      // Not from the library.
    }
  }

  #overhear(message: PageMessage): void {
    if (typeof message.source !== "string") return;
    if (message.type === "hello") this.#greet(message.source, message.key);
    if (message.type === "bye" && this.#isLeaving && this.#sources.has(message.source))
      this.farewells.add(this.inspection.tab, message.source, message.last);
  }

  #greet(source: string, key: string): void {
    if (this.#sources.has(source) || this.#sources.size >= MAX_SOURCES) return;
    this.#sources.add(source);
    this.#watch(source);
    const settings = readStash()?.settings.find(([owner]) => owner === key)?.[1];
    // The library is waiting in its import, so these hold from the app's first line. If DevTools has
    // closed in the meantime, the background's answer takes them back.
    if (settings) command({ ...(JSON.parse(settings) as Command), to: source });
  }

  /** The document is being hidden, for good or for the back/forward cache. */
  leave(): void {
    // With no panel, nobody waits for the last records or for their count.
    if (!this.inspection.hasPanel) return;
    this.#isLeaving = true;
    command({ type: "leave" });
  }

  /** The document is back from the back/forward cache. */
  resume(): void {
    this.#isLeaving = false;
    discover();
  }

  /** Returns the page to its own configuration, and stops listening to it. */
  end(): void {
    this.#listening.abort();
    clearStash();
    command({ type: "watch" });
    // A library that does not know `watch` needs this.
    command({ type: "detach", panel: EXTENSION_PANEL });
  }
}
