import type { ShownEntry } from "../../model/records/entry.js";
import type { Stores } from "../../stores/index.js";
import { clockTime } from "./text.js";

function originOf(
  { filters, preferences, records }: Stores,
  entry: ShownEntry,
  previous: ShownEntry | undefined,
): number | undefined {
  const { timeSince } = preferences;
  if (timeSince === "previous") return previous?.time ?? entry.time;
  if (timeSince === "first") return records.store.firstTime;
  // The run that the list is narrowed to, or else the record's outermost.
  const run = entry.scopes?.find(({ id }) => id === filters.run?.id) ?? entry.scopes?.[0];
  return entry.source.runs.get(run?.id)?.start;
}

/** The time that a row shows. `previous` is the entry of the row above it. */
export function rowTime(
  stores: Stores,
  entry: ShownEntry,
  previous: ShownEntry | undefined,
): string {
  const { preferences } = stores;
  const origin = preferences.relativeTime ? originOf(stores, entry, previous) : undefined;
  if (origin === undefined) return clockTime(entry.time);
  const elapsed = (entry.time - origin) / 1000;
  return `${elapsed < 0 ? "" : "+"}${elapsed.toFixed(3)} s`;
}
