import type { LogRecord } from "../../shared/record.js";
import { passFilters } from "../core/filter.js";
import { planFor } from "../core/plan.js";
import { reportOnce } from "../core/report.js";
import { state } from "../core/state.js";
import type { KeptCall } from "../types/rewind.js";

export type Replayed = [record: LogRecord, call: KeptCall];

/** The records of kept calls, as far as they pass their loggers' filters. */
export function replay(calls: readonly KeptCall[]): Replayed[] {
  const replayed: Replayed[] = [];
  // Filters that count or hold records keep these apart from the live ones, as for another handler.
  const handler = {};
  const heldBefore = new Set(state.held);
  for (const call of calls) {
    const send = (record: LogRecord): number => replayed.push([record, call]);
    try {
      const record = passFilters(planFor(call.node, undefined), call.toRecord(), { handler, send });
      if (record) send(record);
    } catch (error) {
      reportOnce(call.node, "a hidden call could not be rewound", error);
    }
  }
  for (const release of state.held) if (!heldBefore.has(release)) release();
  return replayed;
}
