// Copies and exports of records, with the places that the panel shows for them.
import { decodeValue, encodeValue } from "../../../../shared/value-codec.js";
import { plural } from "../../model/describe.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { COPY_FORMATS, type CopyFormat } from "../../model/transfer/copy.js";
import { entryAsJson, exportEntries, type ExportFormat } from "../../model/transfer/export.js";
import { mapPlaces, mapStack, mapStacks } from "../../model/transfer/map-places.js";
import { OriginalPlaces } from "../../model/transfer/original-places.js";
import type { Stores } from "../../stores/index.js";
import { copyAndTell } from "../controls.js";
import { copyText, download } from "../transfer.js";
import { MAX_COPIED } from "./copy-rows.js";

/** A browser allows a copy for about five seconds after the click or key press. */
const COPY_PATIENCE_MS = 3000;
const EXPORT_PATIENCE_MS = 10_000;

const NOT_ALL_MAPPED = "some places not mapped, as their source maps did not load in time";

/** A copy that is still waiting must not overwrite a later one. */
let latestCopy: OriginalPlaces | undefined;

/** Loads the maps of these entries. Gives nothing if another copy began meanwhile. */
async function placesToCopy(
  stores: Stores,
  entries: ShownEntry[],
): Promise<OriginalPlaces | undefined> {
  const places = (latestCopy = new OriginalPlaces(stores, COPY_PATIENCE_MS));
  await places.load(entries);
  return latestCopy === places ? places : undefined;
}

async function copyMapped(
  stores: Stores,
  entries: ShownEntry[],
  what: string,
  toText: (places: OriginalPlaces) => string,
): Promise<void> {
  const places = await placesToCopy(stores, entries);
  if (!places) return;
  const said = places.hasGivenUp ? `${what}, with ${NOT_ALL_MAPPED}` : what;
  await copyAndTell(stores.notices, toText(places), said);
}

/** `entries` is undefined if they are too many, as `entriesToCopy` gives them. */
export async function copyRecords(
  stores: Stores,
  entries: ShownEntry[] | undefined,
  format: CopyFormat,
): Promise<void> {
  if (!entries) {
    const most = plural(MAX_COPIED, "record");
    return stores.notices.tell(`At most ${most} can be copied. Export takes any number.`, true);
  }
  await copyMapped(stores, entries, plural(entries.length, "record"), (places) =>
    COPY_FORMATS[format](places.mapNow(entries)),
  );
}

/** One record as an object, where `copyRecords` gives a list. */
export const copyRecordAsJson = (stores: Stores, entry: ShownEntry): Promise<void> =>
  copyMapped(stores, [entry], "1 record", (places) =>
    entryAsJson(mapPlaces(entry, places.finderFor(entry))),
  );

/** Copies a value of the entry, such as its error or a stack. */
export const copyValue = (
  stores: Stores,
  entry: ShownEntry,
  value: unknown,
  toText: (value: unknown) => string,
  what: string,
): Promise<void> =>
  copyMapped(stores, [entry], what, (places) => {
    const find = places.finderFor(entry);
    return toText(
      typeof value === "string"
        ? mapStack(value, undefined, find)
        : decodeValue(mapStacks(encodeValue(value), find)),
    );
  });

/**
 * The text for the browser's own `copy` event, which cannot wait. If a map then loads, the clipboard
 * gets the better text.
 */
export function textForCopyEvent(stores: Stores, entries: ShownEntry[]): string {
  const textBy = (places: OriginalPlaces): string => COPY_FORMATS.Text(places.mapNow(entries));
  const first = textBy(new OriginalPlaces(stores, 0));
  void placesToCopy(stores, entries).then((places) => {
    const better = places ? textBy(places) : first;
    if (better !== first) void copyText(better);
  });
  return first;
}

export async function downloadExport(
  stores: Stores,
  entries: Iterable<ShownEntry>,
  format: ExportFormat,
): Promise<void> {
  const name = `logtree-${new Date().toISOString().slice(0, 19).replaceAll(":", "")}.${format}`;
  const places = new OriginalPlaces(stores, EXPORT_PATIENCE_MS);
  download(name, await exportEntries(entries, format, places));
  if (places.hasGivenUp) stores.notices.tell(`Exported, with ${NOT_ALL_MAPPED}.`, true);
}
