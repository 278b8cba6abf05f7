import type { Row } from "../../model/records/record-view.js";
import type { Stores } from "../../stores/index.js";
import { selectedRows, showInContext } from "../../stores/list-actions.js";
import { loggerItems, revealItem } from "../logger-menu.js";
import type { MenuItem } from "../menu.js";
import { leadUpItems } from "../rewind/lead-up.js";
import { COPY_FORMAT_NAMES, entriesToCopy } from "./copy-rows.js";
import { copyRecords } from "./share.js";

export function recordItems(stores: Stores, index: number): MenuItem[] {
  const { filters, listing, selection } = stores;
  const { entry } = listing.view.row(index) as Row;
  const { kind, source, name } = entry;
  const selected = selectedRows(listing, selection);
  const isSelected = selected && index >= selected[0] && index <= selected[1];
  // Taken now, as rows move while the menu is open.
  const entries = entriesToCopy(listing, isSelected ? selected : [index, index]);
  const ofLogger =
    kind === "record"
      ? [...loggerItems(stores, source, name), revealItem(stores, source, name)]
      : [];
  const ofRow: MenuItem[] = COPY_FORMAT_NAMES.map((format) => ({
    heading: isSelected && selected[0] < selected[1] ? "Copy selection as" : "Copy as",
    text: format,
    run: () => void copyRecords(stores, entries, format),
  }));
  if (selected && !isSelected)
    ofRow.unshift({
      text: "Extend the selection to here",
      run: () => selection.extendTo(entry.id),
    });
  ofRow.unshift(...leadUpItems(stores, entry));
  if (filters.isActive)
    ofRow.unshift({ text: "Show in context", run: () => showInContext(stores, entry) });
  return [
    ...ofLogger,
    ...ofRow.map((item, at) => ({ ...item, startsGroup: !at && kind === "record" })),
  ];
}
