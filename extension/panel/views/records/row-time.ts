import type { PanelModel } from "../../model/panel-model.js";
import type { Entry } from "../../model/records/entry.js";
import { clockTime } from "./text.js";

function originOf(
  model: PanelModel,
  entry: Entry,
  previous: Entry | undefined,
): number | undefined {
  const { timeSince } = model.preferences;
  if (timeSince === "previous") return previous?.time ?? entry.time;
  if (timeSince === "first") return model.store.entries[0]?.time;
  // The run that the list is narrowed to, or else the record's outermost.
  const run = entry.scopes?.find(({ id }) => id === model.ui.run?.id) ?? entry.scopes?.[0];
  return entry.source.runs.get(run?.id)?.start;
}

/** The time that a row shows. `previous` is the entry of the row above it. */
export function rowTime(model: PanelModel, entry: Entry, previous: Entry | undefined): string {
  const origin = model.preferences.relativeTime ? originOf(model, entry, previous) : undefined;
  if (origin === undefined) return clockTime(entry.time);
  const elapsed = (entry.time - origin) / 1000;
  return `${elapsed < 0 ? "" : "+"}${elapsed.toFixed(3)} s`;
}
