import { now } from "../host/clock.js";
import type { LiveLayer } from "../types/tree.js";
import { changed, state } from "./state.js";
import { updateNode } from "./tree.js";

export type LayerSpec = Omit<LiveLayer, "order" | "started">;

export const makeLayer = (spec: LayerSpec): LiveLayer => ({
  ...spec,
  order: ++state.version,
  started: now(),
});

export function addLayer(spec: LayerSpec): LiveLayer {
  const layer = makeLayer(spec);
  state.layers.add(layer);
  updateNode(layer.node, { layers: [...layer.node.layers, layer] });
  state.observer?.marker("start", layer);
  return layer;
}

/** Returns whether the layer was still in place. */
export function removeLayer(layer: LiveLayer): boolean {
  if (!state.layers.delete(layer)) return false;
  layer.node.layers = layer.node.layers.filter((other) => other !== layer);
  changed();
  state.observer?.marker("end", layer);
  return true;
}
