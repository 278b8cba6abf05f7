// What the user can do to the list that concerns several stores, whether by a button, a menu or a key.
import { ERROR } from "../../../shared/levels.js";
import { soon } from "../host.js";
import type { ShownEntry } from "../model/records/entry.js";
import type { Filters } from "./filters.js";
import type { Layout } from "./layout.js";
import type { Listing } from "./listing.js";
import type { Notices } from "./notices.js";
import type { Selection } from "./selection.js";

/** The first and last of the selected rows. */
export function selectedRows(
  { view }: Listing,
  { entry, anchorId }: Selection,
): [first: number, last: number] | undefined {
  const active = view.rowOf(entry);
  if (active < 0) return undefined;
  const anchor = anchorId === undefined ? active : Math.max(0, view.indexOf(anchorId));
  return [Math.min(anchor, active), Math.max(anchor, active)];
}

/** Selects the entry, and lists all the records around it. */
export function showInContext(
  { filters, selection }: { filters: Filters; selection: Selection },
  entry: ShownEntry,
): void {
  selection.select(entry.id);
  // After the selection is drawn, since it is the selected row that keeps its place.
  soon(() => {
    filters.putAside();
    selection.select(entry.id);
  });
}

interface ErrorSearchNeeds {
  listing: Listing;
  selection: Selection;
  layout: Layout;
  notices: Notices;
}

/** With nothing selected, the next error is the first one and the previous error is the latest. */
export function goToError(
  { listing: { view }, selection, layout, notices }: ErrorSearchNeeds,
  step: 1 | -1,
): void {
  const selected = view.rowOf(selection.entry);
  const start = selected >= 0 ? selected + step : step > 0 ? 0 : view.length - 1;
  for (let index = start; index >= 0 && index < view.length; index += step) {
    const entry = view.row(index)?.entry;
    if (!entry || entry.level < ERROR) continue;
    layout.set({ tab: "Records" });
    return selection.select(entry.id);
  }
  notices.tell(`No ${selected < 0 ? "" : step > 0 ? "later " : "earlier "}error is listed.`);
}
