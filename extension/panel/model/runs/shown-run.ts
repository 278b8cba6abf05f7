// A run as a record: its name is the logger's, and its fields are the `extra`. In that form it goes
// through the panel's redaction and its search just as a record does.
import type { Source } from "../page/source.js";
import { type HeldEntry, readRecord, type ShownEntry } from "../records/entry.js";
import type { PanelRedaction } from "../records/panel-redaction.js";
import type { HeldContent, Run } from "./run-book.js";

const entries = new WeakMap<Run, { held: HeldContent | undefined; entry: HeldEntry }>();

function entryOf({ name, start, scopes, held }: Run, source: Source): HeldEntry {
  const entry = readRecord({ name, time: start, extra: held?.fields }, source, 0);
  // A run with no fields is told from the others by its first message.
  return Object.assign(entry, { scopes, message: entry.extra ? "" : (held?.message ?? "") });
}

export function showRun(run: Run, source: Source, redaction: PanelRedaction): ShownEntry {
  let known = entries.get(run);
  if (!known || known.held !== run.held) {
    known = { held: run.held, entry: entryOf(run, source) };
    entries.set(run, known);
  }
  return redaction.show(known.entry);
}
