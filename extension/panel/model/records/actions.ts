// What the user can do to the list, whether by a button, a menu or a key.
import { ERROR } from "../../../../shared/levels.js";
import { soon } from "../../host.js";
import type { PanelModel } from "../panel-model.js";
import { NO_FILTERS } from "../ui-state.js";
import type { Entry } from "./entry.js";

/** The first and last of the selected rows. */
export function selectedRows({
  view,
  ui,
  selectedEntry,
}: PanelModel): [first: number, last: number] | undefined {
  const active = view.rowOf(selectedEntry);
  if (active < 0) return undefined;
  const anchor = ui.anchorId === undefined ? active : Math.max(0, view.indexOf(ui.anchorId));
  return [Math.min(anchor, active), Math.max(anchor, active)];
}

export function selectEntry(model: PanelModel, { id }: Entry, extendsRange = false): void {
  const { anchorId, entryId } = model.ui;
  model.update({ entryId: id, anchorId: extendsRange ? (anchorId ?? entryId) : undefined });
}

export function toggleExpanded(model: PanelModel, { id }: Entry): void {
  const expanded = new Set(model.ui.expanded);
  if (!expanded.delete(id)) expanded.add(id);
  model.update({ expanded });
}

export function showInContext(model: PanelModel, entry: Entry): void {
  const { logger, query, run, range, tones } = model.ui;
  const filtersBefore = { logger, query, run, range, tones };
  selectEntry(model, entry);
  // After the selection is drawn, since it is the selected row that keeps its place.
  soon(() => model.update({ ...NO_FILTERS, filtersBefore, entryId: entry.id }));
}

/** With nothing selected, the next error is the first one and the previous error is the latest. */
export function goToError(model: PanelModel, step: 1 | -1): void {
  const { view } = model;
  const selected = view.rowOf(model.selectedEntry);
  const start = selected >= 0 ? selected + step : step > 0 ? 0 : view.length - 1;
  for (let index = start; index >= 0 && index < view.length; index += step) {
    const entry = view.row(index)?.entry;
    if (entry && entry.level >= ERROR) return model.update({ tab: "Records", entryId: entry.id });
  }
  model.tell(`No ${selected < 0 ? "" : step > 0 ? "later " : "earlier "}error is listed.`);
}
