// The live tree as data for the panel.
import { stringify } from "../../shared/json.js";
import type { HandlerInfo, LayerInfo, LoggerInfo, PageMessages } from "../../shared/protocol.js";
import { redactName } from "../../shared/redaction/keys.js";
import { nameOfFilter } from "../core/filter.js";
import { fallbackHandler, isActive } from "../core/plan.js";
import { state } from "../core/state.js";
import type { AnyHandler } from "../types/handler.js";
import type { LiveLayer, LoggerNode } from "../types/tree.js";

export const safeName = (name: string): string => redactName(String(name), state.policy);

const ids = new WeakMap<AnyHandler, number>();
let lastId = 0;

export function handlerId(handler: AnyHandler): number {
  if (!ids.has(handler)) ids.set(handler, ++lastId);
  return ids.get(handler) as number;
}

const describeHandler = (handler: AnyHandler): HandlerInfo => ({
  id: handlerId(handler),
  name: safeName(handler.name),
  level: handler.level,
  filters: handler.filters.map(nameOfFilter),
  failure: state.failures.get(handler),
});

export function describeLayer(layer: LiveLayer): LayerInfo {
  const {
    node,
    handler,
    filter,
    when,
    describeCondition,
    label,
    retunes,
    asking,
    spend,
    ...settings
  } = layer;
  return {
    ...settings,
    logger: safeName(node.name),
    label: label && safeName(label),
    handler: handler && describeHandler(handler),
    retuned: retunes && describeHandler(retunes),
    filter: filter && nameOfFilter(filter),
    conditional: !!when,
    condition: describeCondition && safeName(describeCondition()),
    active: isActive(layer),
  };
}

function describeLogger(node: LoggerNode): LoggerInfo {
  const { level, isLevelSet, disabled, propagate, emitted, hidden, filtered } = node;
  return {
    name: safeName(node.name),
    level,
    isLevelSet,
    disabled,
    propagate,
    handlers: node.handlers.map(describeHandler),
    filters: node.filters.map(({ filter, inherit }) => ({ filter: nameOfFilter(filter), inherit })),
    emitted,
    hidden,
    filtered,
  };
}

/** Returns a function that gives the whole tree at first, and after that what has changed. */
export function watchTree(): () => PageMessages["tree"] | undefined {
  const sent = new WeakMap<object, string>();
  const isNew = (owner: object, signature: string): boolean =>
    sent.get(owner) !== signature && !!sent.set(owner, signature);
  let policy: unknown;
  return () => {
    // A new policy may redact names differently, and `reset()` always brings one.
    const whole = policy !== state.policy;
    policy = state.policy;
    const loggers: LoggerInfo[] = [];
    for (const node of state.tree) {
      // A name that is only part of longer ones could be part of a secret that they redact.
      if (!node.logger) continue;
      const { level, disabled, propagate, emitted, hidden, filtered, handlers, filters } = node;
      const signature =
        handlers.length || filters.length
          ? stringify(describeLogger(node))
          : `${level} ${node.isLevelSet} ${disabled} ${propagate} ${emitted + hidden + filtered}`;
      if (isNew(node, signature) || whole) loggers.push(describeLogger(node));
    }
    const fallback = fallbackHandler();
    const globals = {
      levels: state.levels,
      disable: state.disable,
      fallback: fallback && describeHandler(fallback),
      layers: [...state.layers].map(describeLayer),
      scopes: [...state.scopeNames],
      services: [...state.services.keys()],
      redacting: state.policy.enabled,
    };
    const isChanged = isNew(state, stringify(globals)) || whole || loggers.length;
    return isChanged ? { loggers, whole, globals } : undefined;
  };
}
