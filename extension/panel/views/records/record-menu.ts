import type { PanelModel } from "../../model/panel-model.js";
import { selectedRows, selectEntry, showInContext } from "../../model/records/actions.js";
import type { Row } from "../../model/records/record-view.js";
import { isFiltered, type MenuItem } from "../../model/ui-state.js";
import { loggerItems, revealItem } from "../logger-menu.js";
import { LEAD_UP } from "../rewind/lead-up.js";
import { COPY_FORMAT_NAMES, copyEntries, entriesToCopy } from "./copy-rows.js";

export function recordItems(model: PanelModel, index: number): MenuItem[] {
  const { entry } = model.view.row(index) as Row;
  const { kind, source, name } = entry;
  const selected = selectedRows(model);
  const isSelected = selected && index >= selected[0] && index <= selected[1];
  // Taken now, as rows move while the menu is open.
  const entries = entriesToCopy(model, isSelected ? selected : [index, index]);
  const ofLogger =
    kind === "record" ? [...loggerItems(model, source, name), revealItem(model, source, name)] : [];
  const ofRow: MenuItem[] = COPY_FORMAT_NAMES.map((format) => ({
    heading: isSelected && selected[0] < selected[1] ? "Copy selection as" : "Copy as",
    text: format,
    run: () => copyEntries(model, entries, format),
  }));
  if (selected && !isSelected)
    ofRow.unshift({
      text: "Extend the selection to here",
      run: () => selectEntry(model, entry, true),
    });
  if (kind === "record" && source.frame)
    ofRow.unshift({ text: LEAD_UP, run: () => void model.rewinder.showLeadUp(entry) });
  if (isFiltered(model.ui))
    ofRow.unshift({ text: "Show in context", run: () => showInContext(model, entry) });
  return [
    ...ofLogger,
    ...ofRow.map((item, at) => ({ ...item, startsGroup: !at && kind === "record" })),
  ];
}
