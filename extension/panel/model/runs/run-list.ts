// Which runs are listed, in which order, and on which axis.
import { STANDARD_LEVELS } from "../../../../shared/levels.js";
import type { Source } from "../page/source.js";
import type { PanelRedaction } from "../records/panel-redaction.js";
import { parseQuery, type Predicate } from "../search/query.js";
import { busyTimesOf, endOf, factsOf, ORDERS, type RunFacts } from "./run-facts.js";
import { showRun } from "./shown-run.js";
import { type Interval, TimeAxis } from "./time-axis.js";

export interface RunFilter {
  /** In the language of the record search. */
  query: string;
  isFailedOnly: boolean;
  /** The time that the axis is zoomed to. */
  range: Interval | undefined;
  order: keyof typeof ORDERS;
}

export interface RunList {
  runs: RunFacts[];
  axis: TimeAxis;
  /** Why the search cannot be read. It then filters nothing. */
  error: string | undefined;
}

function readSearch(query: string): { terms: Predicate[]; error?: string } {
  try {
    return { terms: parseQuery(query, STANDARD_LEVELS) };
  } catch (thrown) {
    return { terms: [], error: (thrown as Error).message };
  }
}

function isOutermost({ run, source }: RunFacts): boolean {
  const outer = source.runs.get(run.scopes.at(-2)?.id);
  return !outer || !!outer.isDiscarded;
}

/** The parts of `intervals` that are in the range, or the whole range if there are none. */
function clip(intervals: Interval[], [from, to]: Interval): Interval[] {
  const inside = intervals.filter(([start, end]) => start <= to && end >= from);
  if (!inside.length) return [[from, to]];
  return inside.map(([start, end]) => [Math.max(start, from), Math.min(end, to)]);
}

/** Without a search, the outermost runs. A search finds the runs inside them too. */
export function listRuns(
  sources: Iterable<Source>,
  { query, isFailedOnly, range, order }: RunFilter,
  redaction: PanelRedaction,
  now: number,
): RunList {
  const { terms, error } = readSearch(query);
  const all = [...sources].flatMap((source) =>
    source.runs.all.map((run) => factsOf(run, source, now)),
  );
  const isFound = (facts: RunFacts): boolean =>
    terms.length
      ? terms.every((term) => term(showRun(facts.run, facts.source, redaction)))
      : isOutermost(facts);
  const runs = all
    .filter((facts) => !isFailedOnly || facts.state === "failed")
    .filter((facts) => !range || (facts.run.start <= range[1] && endOf(facts) >= range[0]))
    .filter(isFound)
    .sort(ORDERS[order]);
  const origin = all.reduce((first, { run }) => Math.min(first, run.start), all[0]?.run.start ?? 0);
  const busy = runs.flatMap(busyTimesOf);
  return { runs, axis: new TimeAxis(range ? clip(busy, range) : busy, origin), error };
}
