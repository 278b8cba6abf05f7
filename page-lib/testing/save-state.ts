import { removeLayer } from "../core/layers.js";
import { changed, state } from "../core/state.js";
import { adopt, freshSettings } from "../core/tree.js";

/** Returns a function that puts the configuration back as it is now, once. */
export function saveState(): () => void {
  const { levels, disable, fallback, policy, fieldHooks } = state;
  const layers = new Set(state.layers);
  const installed = new Set(state.installed.values());
  const nodes = new Map([...state.tree].map((node) => [node, { ...node }]));
  let isDone = false;
  return () => {
    if (isDone) return;
    isDone = true;
    for (const undo of [...state.installed.values()]) if (!installed.has(undo)) undo();
    for (const layer of state.layers) {
      if (!layers.has(layer) && layer.source !== "panel") removeLayer(layer);
    }
    for (const node of nodes.keys()) adopt(node, true);
    for (const node of state.tree) {
      const { level, disabled, propagate, handlers, filters } =
        nodes.get(node) ?? freshSettings(node.name);
      Object.assign(node, { level, disabled, propagate, handlers, filters });
    }
    Object.assign(state, { levels, disable, fallback, policy, fieldHooks });
    changed();
  };
}
