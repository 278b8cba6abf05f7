// With the console captured, a stream that prints its lines later gets each back as the message of
// a new record. A message that quotes a line, which itself quoted a line, is that loop.
import { detach } from "../../shared/snapshot/primitives.js";
import { state } from "../core/state.js";
import { monotonic } from "../host/clock.js";

const MAX_LINES = 200;
/** How much of a line's start is kept to know it by. */
const KEPT_LENGTH = 100;
const KEPT_MS = 2000;

export class Quotes {
  readonly #lines = new Map<string, { quotes: number; time: number }>();

  /** `text` is the line that would be written for the message. */
  isLoop(message: string, text: string): boolean {
    if (!state.installed.has("captureConsole")) return false;
    const time = monotonic();
    let quotes = 0;
    for (const [start, line] of this.#lines) {
      if (time - line.time > KEPT_MS) this.#lines.delete(start);
      else if (line.quotes >= quotes && message.includes(start)) quotes = line.quotes + 1;
    }
    if (quotes >= 2) return true;
    // A line that adds nothing to its message cannot be told from the app repeating itself.
    const line = text.trim();
    if (line.length > message.length) this.#remember(line, quotes, time);
    return false;
  }

  #remember(line: string, quotes: number, time: number): void {
    const start = detach(line.slice(0, KEPT_LENGTH));
    if (this.#lines.has(start)) return;
    if (this.#lines.size >= MAX_LINES) {
      // Old lines stay, or a long burst would push each out before it came back.
      const [oldest] = this.#lines.keys();
      if (!quotes || oldest === undefined) return;
      this.#lines.delete(oldest);
    }
    this.#lines.set(start, { quotes, time });
  }
}
