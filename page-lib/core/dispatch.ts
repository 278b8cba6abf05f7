// Takes a log call through the level gate, makes its record, and sends it to the handlers and the panel.
import { nameOfLevel } from "../../shared/levels.js";
import type { Outcome } from "../../shared/protocol.js";
import type { Fields, LogRecord } from "../../shared/record.js";
import { type Destination, passesGate } from "../../shared/routing.js";
import type { Heading } from "../../shared/snapshot/seal.js";
import { callSiteOf } from "../../shared/stack.js";
import { now } from "../host/clock.js";
import { createRecord } from "../record/create.js";
import { isOnlyCounted, keep } from "../rewind/keep.js";
import type { Binding } from "../types/call.js";
import type { AnyHandler } from "../types/handler.js";
import type { LivePlan, LoggerNode, RunningScope } from "../types/tree.js";
import { deliver, wantsLocation } from "./deliver.js";
import { passFilters } from "./filter.js";
import { keepFromIn, planFor } from "./plan.js";
import { withNotes } from "./record-notes.js";
import { reportOnce } from "./report.js";
import { flow, state } from "./state.js";

/** How deep log calls may nest, as when a handler or a getter logs. */
const MAX_DEPTH = 3;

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
  const record = withNotes(
    createRecord(heading, values, fields, state.policy, binding),
    binding.layout ?? state.inGroups,
  );
  if (binding.echoed) state.echoes.add(record);
  route(node, plan, record, scope);
}

/** The sources of a record's fields. If two have the same key, the later one wins. */
function fieldsFor({ fields }: Binding, scope?: RunningScope): readonly (Fields | undefined)[] {
  if (!scope && !state.fieldHooks.length) return fields;
  return [...state.fieldHooks.map((hook) => hook()), ...(scope?.fields ?? []), ...fields];
}

/**
 * Sends a record through the logger's filters to its handlers. The call's scope is passed along,
 * because a filter may send a record later, when another scope is running.
 */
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
    const destination = stops[at] as Destination<AnyHandler>;
    outcomes[at] = deliver(
      destination.handler,
      record,
      destination.level,
      trail?.sendTo.bind(trail, destination, scope),
    );
  }
  trail?.finish({ record, stops, outcomes });
  state.observer?.record(record, stops, outcomes, scope);
  plan.level.layer?.spend?.();
}
