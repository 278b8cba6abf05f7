// The way of a record, from the level gate to the handlers and the panel.
import { nameOfLevel } from "../../shared/levels.js";
import type { Outcome } from "../../shared/protocol.js";
import type { CallSite, Fields, LogRecord } from "../../shared/record.js";
import { passesGate, type Stop } from "../../shared/routing.js";
import type { Heading } from "../../shared/snapshot/seal.js";
import { callSiteOf } from "../../shared/stack.js";
import { now } from "../host/clock.js";
import { createRecord, type Reading } from "../record/create.js";
import { applyFilter, nameOfFilter } from "./filter.js";
import { deliver, type Handler, wantsLocation } from "./handler.js";
import { isOnlyCounted, keep } from "./keep.js";
import { type Way, withNotes } from "./record-notes.js";
import { reportOnce } from "./report.js";
import { flow, type RunningScope, state } from "./state.js";
import { keepFromIn, type LivePlan, type LoggerNode, planFor } from "./tree.js";

/** How deep log calls may nest, as when a handler or a getter logs. */
const MAX_DEPTH = 3;

/** What a `Logger` adds to its node. */
export interface Binding extends Reading {
  fields: readonly Fields[];
  /** Stack frames between the caller of interest and the log method. */
  skip: number;
  /** Given when the call site is known by other means; `null` when there is none. */
  location?: CallSite | null;
  /** Calls below this level are hidden, whatever the tree says. */
  floor?: number;
  /** Further log methods, by name, with their levels. */
  methods?: Readonly<Record<string, number>>;
  /** The console shows the call anyway, so a `ConsoleHandler` must not show it again. */
  echoed?: boolean;
  /** Rewrites a captured call's arguments as those of a log method, once the call is enabled. */
  translate?: (args: unknown[]) => unknown[];
}

/** What `rewind` does around the delivery of one record. */
export interface Trail {
  /** Sends the earlier records ahead, to each handler that takes this one. */
  sendTo(stop: Stop<Handler>, scope?: RunningScope): void;
  /** Once every handler has been offered the record. Older copies of the library give no argument. */
  finish(delivery?: Delivery): void;
}

/** What became of a record at each of its handlers. */
export interface Delivery {
  record: LogRecord;
  stops: Stop<Handler>[];
  outcomes: Outcome[];
}

export const needsLocation = (plan: LivePlan): boolean =>
  state.observer?.wantsLocation() || plan.stops.some(({ handler }) => wantsLocation(handler));

/** Must be called straight from a log method: the caller's frame is found by counting. */
export function write(node: LoggerNode, binding: Binding, level: number, args: unknown[]): void {
  const { scope } = flow;
  const plan = planFor(node, scope, binding, args);
  if (level < (binding.floor ?? 0)) return void node.hidden++;
  if (!passesGate(plan, level, state.disable)) {
    node.hidden++;
    if (level >= plan.level.value) plan.disabled.layer?.spend?.();
    else if (level >= keepFromIn(plan, node) && !isOnlyCounted(node))
      keep(node, binding, level, args, 1);
    return;
  }
  if (state.depth >= MAX_DEPTH) {
    return reportOnce(write, "dropped a record: a handler or filter logs in a loop");
  }
  state.depth++;
  try {
    const isLocated = needsLocation(plan);
    const { skip, location = isLocated ? callSiteOf(new Error().stack, 2 + skip) : null } = binding;
    const { name } = node;
    const levelName = nameOfLevel(level, state.levels);
    const heading = { name, level, levelName, time: now(), scope: scope?.path.at(-1), location };
    const { untracked } = state.policy;
    if (untracked) untracked(emit.bind(null, node, binding, plan, heading, args, scope));
    else emit(node, binding, plan, heading, args, scope);
  } catch (error) {
    reportOnce(node, "a log call failed", error);
  } finally {
    state.depth--;
  }
}

function emit(
  node: LoggerNode,
  binding: Binding,
  plan: LivePlan,
  heading: Heading,
  args: unknown[],
  scope?: RunningScope,
): void {
  const values = binding.translate?.(args) ?? args;
  const fields = fieldsFor(binding, scope);
  const record = withNotes(createRecord(heading, values, fields, state.policy, binding));
  if (binding.echoed) state.echoes.add(record);
  route(node, plan, record, scope);
}

/** Later ones win. */
function fieldsFor({ fields }: Binding, scope?: RunningScope): readonly (Fields | undefined)[] {
  if (!scope && !state.fieldHooks.length) return fields;
  return [...state.fieldHooks.map((hook) => hook()), ...(scope?.fields ?? []), ...fields];
}

/** The record as the logger's filters leave it, unless one drops it. */
export function passFilters(plan: LivePlan, record: LogRecord, way: Way): LogRecord | undefined {
  for (const { filter } of plan.filters) {
    try {
      const passed = applyFilter(filter, record, way);
      if (!passed) return undefined;
      record = passed;
    } catch (error) {
      reportOnce(filter, `filter ${nameOfFilter(filter)} failed`, error);
    }
  }
  return record;
}

/** `scope` is that of the log call: what a filter sends later may be sent from any other. */
function route(node: LoggerNode, plan: LivePlan, given: LogRecord, scope?: RunningScope): void {
  const record = plan.filters.length
    ? passFilters(plan, given, {
        outlet: scope?.layers.findLast(({ handler }) => handler)?.order,
        send: (late) => route(node, planFor(node, scope), late, scope),
      })
    : given;
  if (!record) return void node.filtered++;
  node.emitted++;
  const trail = state.keeping.trailBefore?.(node, record.level, scope?.path);
  const { stops } = plan;
  const outcomes = new Array<Outcome>(stops.length);
  for (let at = 0; at < stops.length; at++) {
    const stop = stops[at] as Stop<Handler>;
    outcomes[at] = deliver(
      stop.handler,
      record,
      stop.level,
      trail?.sendTo.bind(trail, stop, scope),
    );
  }
  trail?.finish({ record, stops, outcomes });
  state.observer?.record(record, stops, outcomes, scope);
  plan.level.layer?.spend?.();
}
