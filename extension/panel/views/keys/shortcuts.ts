// The keys that work anywhere in the panel. To add one, add a row.
import { soon } from "../../host.js";
import type { PanelModel } from "../../model/panel-model.js";
import { goToError } from "../../model/records/actions.js";

export interface Shortcut {
  chords: string[];
  text: string;
  /** Returns false if there was nothing to do, which leaves the key to the browser. */
  run: (model: PanelModel, panel: Element) => false | void;
}

/** "Ctrl+F", "Escape" or the character typed. Command counts as Ctrl. */
export function chordOf(event: KeyboardEvent): string {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  // Some layouts type characters with AltGr, which Windows reports as Ctrl and Alt.
  if (event.getModifierState("AltGraph")) return key;
  if (!ctrlKey && !metaKey) return altKey ? `Alt+${key}` : key;
  return `Ctrl+${altKey ? "Alt+" : ""}${shiftKey ? "Shift+" : ""}${key.toUpperCase()}`;
}

function focusSearch(model: PanelModel, panel: Element): void {
  model.update({ tab: "Records", showsKeys: false });
  // After the view is drawn.
  soon(() => {
    const box = panel.querySelector<HTMLInputElement>('[aria-label="Search records"]');
    box?.focus();
    box?.select();
  });
}

function closeTopmost(model: PanelModel): false | void {
  const { showsKeys, openBar, entryId, shownRun, tab } = model.ui;
  if (showsKeys) model.update({ showsKeys: false });
  else if (tab === "Runs" && shownRun) model.update({ shownRun: undefined });
  else if (tab !== "Records") return false;
  else if (openBar) model.update({ openBar: undefined });
  else if (entryId !== undefined) model.update({ entryId: undefined });
  else return false;
}

export const SHORTCUTS: Shortcut[] = [
  {
    chords: ["?"],
    text: "List the keys",
    run: (model) => model.update({ showsKeys: !model.ui.showsKeys }),
  },
  { chords: ["/", "Ctrl+F"], text: "Search the records", run: focusSearch },
  { chords: ["Escape"], text: "Close a menu, a bar or the details", run: closeTopmost },
  { chords: ["Ctrl+L"], text: "Clear the records", run: (model) => model.clear() },
  { chords: ["e"], text: "Next error", run: (model) => goToError(model, 1) },
  { chords: ["E"], text: "Previous error", run: (model) => goToError(model, -1) },
  {
    chords: ["w"],
    text: "Wrap long lines",
    run: (model) => model.update({ wraps: !model.ui.wraps }),
  },
];
