import type { Source } from "../page/source.js";
import type { Run } from "./run-book.js";

export interface RunFacts {
  run: Run;
  source: Source;
  ms: number;
  /** `unknown` where the page did not time it, or went away before its end. */
  state: "ok" | "failed" | "running" | "unknown";
}

export function factsOf(run: Run, source: Source, now: number): RunFacts {
  const { start, duration = 0, outcome, isTimed, lastTime } = run;
  if (outcome) return { run, source, ms: duration, state: outcome };
  if (isTimed && source.isLive)
    return { run, source, ms: Math.max(0, now - start), state: "running" };
  return { run, source, ms: Math.max(0, lastTime - start), state: "unknown" };
}

/** Without a search, the outermost runs. With one, any whose name holds it. */
export function listRuns(sources: Iterable<Source>, search: string, now: number): RunFacts[] {
  const wanted = search.trim().toLowerCase();
  return [...sources].flatMap((source) =>
    [...source.runs.all]
      .filter(({ name, scopes }) =>
        wanted ? name.toLowerCase().includes(wanted) : !source.runs.get(scopes.at(-2)?.id),
      )
      .map((run) => factsOf(run, source, now)),
  );
}

export const ORDERS = {
  "Slowest first": (a: RunFacts, b: RunFacts): number => b.ms - a.ms,
  "Newest first": (a: RunFacts, b: RunFacts): number => b.run.start - a.run.start,
};

export function formatMs(ms: number): string {
  if (ms < 10) return `${ms.toFixed(1)} ms`;
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
}
