// A scope inside another. A poll that starts its next run from within the last nests for ever, so
// what a scope takes over from those around it is bounded.
import type { Fields, ScopeRef } from "../../shared/record.js";
import type { LiveLayer, RunningScope } from "../types/tree.js";

const MAX_DEPTH = 32;

/** Keeps the outermost and the innermost. */
const boundPath = (path: ScopeRef[]): ScopeRef[] =>
  path.length > MAX_DEPTH ? path.filter((_, at) => at !== MAX_DEPTH / 2) : path;

/** Merges the two outermost. Getters stay getters, so none is run here. */
function boundFields(fields: Fields[]): Fields[] {
  if (fields.length <= MAX_DEPTH) return fields;
  const [first, second, ...rest] = fields;
  const merged = {
    ...Object.getOwnPropertyDescriptors(first),
    ...Object.getOwnPropertyDescriptors(second),
  };
  return [Object.defineProperties({}, merged), ...rest];
}

/** Whether an outer scope's layer can still have an effect beneath the new ones. */
const stillCounts = (layer: LiveLayer, added: LiveLayer[]): boolean =>
  layer.level === undefined
    ? !!layer.handler
    : !added.some(({ node, level }) => node === layer.node && level);

export function nest(
  outer: RunningScope | undefined,
  ref: ScopeRef,
  fields: Fields | undefined,
  added: LiveLayer[],
): RunningScope {
  if (!outer) return { path: [ref], fields: fields ? [fields] : [], layers: added };
  return {
    path: boundPath([...outer.path, ref]),
    fields: fields ? boundFields([...outer.fields, fields]) : outer.fields,
    layers: added.length
      ? [...outer.layers.filter((layer) => stillCounts(layer, added)), ...added]
      : outer.layers,
  };
}
