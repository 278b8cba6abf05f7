// Documents whose last number never reaches the panel. Their lost records cannot be counted, so the
// stream says that some may be missing.
import type { DroppedFarewells } from "../../../relay-messages.js";
import type { Frame } from "../../port.js";
import { plural } from "../describe.js";
import { type HeldEntry, makeNote } from "../records/entry.js";
import { Source } from "./source.js";

const MAX_TALLIES = 1000;

function noteAbout(id: string, message: string, frame?: Frame): HeldEntry {
  const source = new Source(id, frame?.isTop === false ? "frame" : "top", frame);
  source.end();
  return makeNote("marker", source, message);
}

/** For a document that had the library, and closed before it learnt that a panel is open. */
export function missedNote(frame: Frame): HeldEntry {
  const what = `A ${frame.isTop ? "page" : "frame"} of ${frame.origin}`;
  const message = `${what} closed before the panel could reach it: its records may be missing`;
  return noteAbout(frame.link, message, frame);
}

/** Counts the farewells that a limit dropped. A tally may come twice, and again when it has grown. */
export class DroppedTallies {
  readonly #counted = new Map<string, number>();

  /** A note about what is new in the tally, if anything is. */
  noteFor({ tally, dropped }: DroppedFarewells): HeldEntry | undefined {
    const added = dropped - (this.#counted.get(tally) ?? 0);
    if (added <= 0) return undefined;
    this.#counted.set(tally, dropped);
    if (this.#counted.size > MAX_TALLIES)
      this.#counted.delete(this.#counted.keys().next().value ?? "");
    const what = `The final record count of ${plural(added, "source")} was dropped`;
    return noteAbout(tally, `${what}, because too many closed at once: records may be missing`);
  }
}
