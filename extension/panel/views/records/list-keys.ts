// The keys of the record list. They are listed for the user in views/keys/key-list.tsx.
import type { ShownEntry } from "../../model/records/entry.js";
import type { Stores } from "../../stores/index.js";
import { showInContext } from "../../stores/list-actions.js";
import { stopsIn } from "../values/value-keys.js";
import { siteOpener } from "./call-site.js";
import { setRowExpanded } from "./pieces.js";

/** Unfolds a group, or goes to the row's first value and opens it, or shows the whole text. */
function goInto({ listing, selection }: Stores, entry: ShownEntry, row: Element | null): void {
  if (entry.opens && listing.view.isFolded(entry.opens))
    return listing.setFolded(entry.opens, false);
  const [first] = row ? stopsIn(row) : [];
  if (!first) return setRowExpanded(selection, entry, true);
  first.focus({ preventScroll: true });
  if (first.getAttribute("aria-expanded") === "false") first.click();
}

/** Closes what is open in the row, or folds its group, or goes to the header above it. */
function goOut({ listing, records, selection }: Stores, entry: ShownEntry): void {
  const { view } = listing;
  if (selection.expanded.has(entry.id) || selection.opened.has(entry))
    return setRowExpanded(selection, entry, false);
  if (entry.opens && !view.isFolded(entry.opens)) return listing.setFolded(entry.opens, true);
  const header = entry.group?.headerIn(records.store);
  if (header && view.rowOf(header) >= 0) selection.moveTo(header.id);
}

/** Acts on the selected record, whose element is `row`. Returns false for a key that is not its own. */
export function pressOnRecord(
  stores: Stores,
  chord: string,
  entry: ShownEntry,
  row: Element | null,
): boolean {
  const { filters, listing, rewinder, selection } = stores;
  const { id, kind, location, opens } = entry;
  if (chord === "c" && filters.isActive) showInContext(stores, entry);
  else if (kind !== "record") return false;
  else if (chord === "Enter" && opens) listing.setFolded(opens, !listing.view.isFolded(opens));
  else if (chord === "Enter") setRowExpanded(selection, entry, !selection.expanded.has(id));
  else if (chord === "ArrowRight") goInto(stores, entry, row);
  else if (chord === "ArrowLeft") goOut(stores, entry);
  else if (chord === " ") selection.toggleDetails();
  else if (chord === "r") void rewinder.showLeadUp(entry);
  else if (chord === "o" && location) siteOpener(stores, entry, location)?.();
  else return false;
  return true;
}
