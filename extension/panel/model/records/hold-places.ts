import type { UiState } from "../ui-state.js";
import type { RecordStore } from "./record-store.js";

/** Call before entries get new ids. What it returns gives the user's places by the new ones. */
export function holdPlaces(ui: UiState, store: RecordStore): () => Partial<UiState> {
  const follow = (id: number | undefined): (() => number | undefined) => {
    const entry = id === undefined ? undefined : store.at(id);
    return () => entry?.id;
  };
  const [entryId, anchorId] = [follow(ui.entryId), follow(ui.anchorId)];
  const expanded = [...ui.expanded].map(follow);
  const firstHeldBack = follow(ui.pausedAt);
  return () => ({
    entryId: entryId(),
    anchorId: anchorId(),
    expanded: new Set(expanded.flatMap((id) => id() ?? [])),
    pausedAt: ui.pausedAt && (firstHeldBack() ?? store.nextId),
  });
}
