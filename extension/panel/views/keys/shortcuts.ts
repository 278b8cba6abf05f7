// The keys that work anywhere in the panel. To add one, add a row.
import { soon } from "../../host.js";
import type { Stores } from "../../stores/index.js";
import { goToError } from "../../stores/list-actions.js";

export interface Shortcut {
  chords: string[];
  text: string;
  /** Returns false if there was nothing to do, which leaves the key to the browser. */
  run: (stores: Stores, panel: Element) => false | void;
}

/** "Ctrl+F", "Escape" or the character typed. Command counts as Ctrl. */
export function chordOf(event: KeyboardEvent): string {
  const { key, ctrlKey, metaKey, altKey, shiftKey } = event;
  // Some layouts type characters with AltGr, which Windows reports as Ctrl and Alt.
  if (event.getModifierState("AltGraph")) return key;
  if (!ctrlKey && !metaKey) return altKey ? `Alt+${key}` : key;
  return `Ctrl+${altKey ? "Alt+" : ""}${shiftKey ? "Shift+" : ""}${key.toUpperCase()}`;
}

function focusSearch({ layout }: Stores, panel: Element): void {
  layout.set({ tab: "Records", showsKeys: false });
  // After the view is drawn.
  soon(() => {
    const box = panel.querySelector<HTMLInputElement>('[aria-label="Search records"]');
    box?.focus();
    box?.select();
  });
}

function closeTopmost({ layout, selection }: Stores): false | void {
  const { showsKeys, openBar, tab } = layout;
  const { entryId, shownRun } = selection;
  if (showsKeys) layout.set({ showsKeys: false });
  else if (tab === "Runs" && shownRun) selection.showRun(undefined);
  else if (tab !== "Records") return false;
  else if (openBar) layout.set({ openBar: undefined });
  else if (entryId !== undefined) selection.select(undefined);
  else return false;
}

export const SHORTCUTS: Shortcut[] = [
  {
    chords: ["?"],
    text: "List the keys",
    run: ({ layout }) => layout.set({ showsKeys: !layout.showsKeys }),
  },
  { chords: ["/", "Ctrl+F"], text: "Search the records", run: focusSearch },
  { chords: ["Escape"], text: "Close a menu, a bar or the details", run: closeTopmost },
  { chords: ["Ctrl+L"], text: "Clear the records", run: ({ pageLog }) => pageLog.clear() },
  { chords: ["e"], text: "Next error", run: (stores) => goToError(stores, 1) },
  { chords: ["E"], text: "Previous error", run: (stores) => goToError(stores, -1) },
  {
    chords: ["w"],
    text: "Wrap long lines",
    run: ({ layout }) => layout.set({ wraps: !layout.wraps }),
  },
];
