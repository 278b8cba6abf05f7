// The one place that decides what a logger does. It is generic so that the page runs it on live
// loggers and the panel on their descriptions, and the two cannot disagree.

const RANK = { override: 1, scope: 2, panel: 3 };

export type LayerSource = keyof typeof RANK;

/** A setting laid over a logger's own, which it never changes. */
export interface Layer<H, F> {
  source: LayerSource;
  /** Unique; within a source the higher one wins. */
  order: number;
  label?: string;
  level?: number;
  /** Extends `level`, `disabled` and `filter` over the whole subtree. */
  force?: boolean;
  disabled?: boolean;
  propagate?: boolean;
  handler?: H;
  filter?: F;
  /** Replaces the level of the handler `retunes` with `handlerLevel`. */
  retunes?: H;
  handlerLevel?: number;
}

export interface RoutingNode<H, F> {
  name: string;
  parent?: this;
  level: number;
  disabled: boolean;
  propagate: boolean;
  handlers: readonly H[];
  filters: readonly { filter: F; inherit: boolean }[];
}

/** A value, the logger that holds it, and the layer that set it unless the logger's code did. */
export interface Decision<T, L> {
  value: T;
  logger: string;
  layer?: L;
}

/** A handler that a record is offered to, and the logger that it is on. */
export interface Destination<H> {
  logger: string;
  handler: H;
  /** Set when a layer replaces the handler's own level. */
  level?: number;
  fallback?: boolean;
}

/** What a logger does with a record, and which setting decided each part. */
export interface Plan<H, F, L> {
  level: Decision<number, L>;
  disabled: Decision<boolean, L>;
  /** Where propagation stops before the root, if it does. */
  barrier?: Decision<boolean, L>;
  filters: { logger: string; filter: F }[];
  /** Where a record goes, in order. Older copies of the library read this name too. */
  stops: Destination<H>[];
}

const outranks = (a: Layer<unknown, unknown>, b?: Layer<unknown, unknown>): boolean =>
  !b || (RANK[a.source] - RANK[b.source] || a.order - b.order) > 0;

/** Works out a logger's plan. `layersOf` gives the layers in force on one logger, oldest first. */
export function planRoute<H, F, N extends RoutingNode<H, F>, L extends Layer<H, F>>(
  start: N & RoutingNode<H, F>,
  layersOf: (node: N) => readonly L[],
  fallback: H | null | undefined,
): Plan<H, F, L> {
  let level: Decision<number, L> | undefined;
  let forced: Decision<number, L> | undefined;
  let barrier: Decision<boolean, L> | undefined;
  let disabled: Decision<boolean, L> = { value: start.disabled, logger: start.name };
  let logger = start.name;
  const filters: Plan<H, F, L>["filters"] = [];
  const stops: Destination<H>[] = [];
  const ofScopes: Destination<H>[] = [];
  const retuned: L[] = [];

  for (let node: N | undefined = start; node; node = node.parent) {
    logger = node.name;
    const isStart = node === start;
    const handlers = [...node.handlers];
    let own: Decision<number, L> = { value: node.level, logger };
    let propagate: Decision<boolean, L> = { value: node.propagate, logger };
    const stronger = <T>(
      current: Decision<T, L>,
      value: T | undefined,
      layer: L,
    ): Decision<T, L> =>
      value !== undefined && outranks(layer, current.layer) ? { value, logger, layer } : current;

    for (const { filter, inherit } of node.filters) {
      if (isStart || inherit) filters.push({ logger, filter });
    }
    for (const layer of layersOf(node)) {
      const { handler, filter } = layer;
      own = stronger(own, layer.level, layer);
      propagate = stronger(propagate, layer.propagate, layer);
      if (layer.force && layer.level)
        forced = stronger(forced ?? { value: 0, logger }, layer.level, layer);
      if (isStart || layer.force) {
        disabled = stronger(disabled, layer.disabled, layer);
        if (filter) filters.push({ logger, filter });
      }
      if (layer.retunes && layer.handlerLevel !== undefined) retuned.push(layer);
      if (handler && layer.source === "scope") ofScopes.push({ logger, handler });
      else if (handler && !handlers.includes(handler)) handlers.push(handler);
    }
    if (own.value) level ??= own;
    if (!barrier) {
      for (const handler of handlers) stops.push({ logger, handler });
      if (!propagate.value && node.parent) barrier = propagate;
    }
  }

  if (!stops.length && fallback) stops.push({ logger, handler: fallback, fallback: true });
  // A scope's handler is an extra copy of the run: it ignores barriers and leaves the fallback on.
  for (const extra of ofScopes) {
    if (!stops.some(({ handler }) => handler === extra.handler)) stops.push(extra);
  }
  for (const { retunes, handlerLevel } of retuned.sort((a, b) => (outranks(a, b) ? 1 : -1))) {
    for (const destination of stops)
      if (destination.handler === retunes) destination.level = handlerLevel;
  }
  if (forced?.layer && outranks(forced.layer, level?.layer)) level = forced;
  return { level: level ?? { value: 0, logger }, disabled, barrier, filters, stops };
}

/** The level gate. `disabledUpTo` is the argument of `disable()`. */
export function passesGate(
  plan: Plan<unknown, unknown, unknown>,
  level: number,
  disabledUpTo: number,
): boolean {
  return !plan.disabled.value && level > disabledUpTo && level >= plan.level.value;
}

/** The level that a record needs at this destination. */
export const levelAt = (destination: Destination<{ level: number }>): number =>
  destination.level ?? destination.handler.level;
