import type { Source } from "../page/source.js";
import type { Run } from "./run-book.js";
import type { Interval } from "./time-axis.js";

const BUSY_WHILE_RUNNING_MS = 10_000;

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

export const endOf = ({ run, ms }: RunFacts): number => run.start + ms;

/** A run may stay open for as long as the page, and must not then keep every gap from folding. */
export function busyTimesOf(facts: RunFacts): Interval[] {
  const [start, end] = [facts.run.start, endOf(facts)];
  if (facts.state !== "running" || facts.ms < BUSY_WHILE_RUNNING_MS) return [[start, end]];
  return [
    [start, start],
    [end, end],
  ];
}

export const ORDERS = {
  "Oldest first": (a: RunFacts, b: RunFacts): number => a.run.start - b.run.start,
  "Newest first": (a: RunFacts, b: RunFacts): number => b.run.start - a.run.start,
  "Slowest first": (a: RunFacts, b: RunFacts): number => b.ms - a.ms,
};

export function formatMs(ms: number): string {
  if (ms < 10) return `${ms.toFixed(1)} ms`;
  return ms < 1000 ? `${Math.round(ms)} ms` : `${(ms / 1000).toFixed(ms < 10_000 ? 2 : 1)} s`;
}
