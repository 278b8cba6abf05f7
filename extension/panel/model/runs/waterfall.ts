// One run as rows: the runs inside it and its records, each under the run that it belongs to.
import type { Source } from "../page/source.js";
import type { LazyEntry } from "../records/record-store.js";
import type { Run } from "./run-book.js";

export type Step = { depth: number; time: number } & (
  { run: Run; entry?: undefined } | { entry: LazyEntry; run?: undefined }
);

/** `entries` are those of the whole run. */
export function stepsOf(whole: Run, source: Source, entries: readonly LazyEntry[]): Step[] {
  const children = new Map<string, Step[]>();
  /** Under the innermost of `around` that is known, if it is within the whole. */
  const add = (around: string[], step: Step): void => {
    if (!around.includes(whole.id)) return;
    const id = around.findLast((each) => source.runs.get(each)) ?? whole.id;
    if (!children.has(id)) children.set(id, []);
    children.get(id)?.push(step);
  };
  for (const entry of entries) add(entry.runIds, { entry, time: entry.time, depth: 0 });
  for (const run of source.runs.all) {
    const around = run.scopes.slice(0, -1).map(({ id }) => id);
    if (run !== whole) add(around, { run, time: run.start, depth: 0 });
  }

  const steps: Step[] = [];
  const waiting: Step[] = [{ run: whole, time: whole.start, depth: 0 }];
  for (let step; (step = waiting.pop());) {
    steps.push(step);
    const below = (step.run && children.get(step.run.id)) ?? [];
    for (const child of below.sort((a, b) => a.time - b.time).reverse())
      waiting.push({ ...child, depth: step.depth + 1 });
  }
  return steps;
}
