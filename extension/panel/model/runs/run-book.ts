// The runs of one source's scopes. A page times them; for a file, or a page with release 0.1.0, they
// are told from their records.
import { ERROR } from "../../../../shared/levels.js";
import type { WireRun } from "../../../../shared/protocol.js";
import type { ScopeRef } from "../../../../shared/record.js";
import { Revision } from "../../reactive.js";

const MAX_RUNS = 5000;
const MAX_STEP_NAMES = 100;

export interface Run extends WireRun, ScopeRef {
  /** Counts the runs of this name, in the order that the panel met them. */
  number: number;
  /** Counts the jobs. A step has the number of the run around it, unless that repeats the step. */
  job: number;
  stepNames?: Set<string>;
  /** Whether the page gave its start. */
  isTimed: boolean;
  /** Of its records, and those of the runs inside it. */
  records: number;
  errors: number;
  lastTime: number;
}

export class RunBook {
  readonly revision = new Revision();
  readonly #runs = new Map<string, Run>();
  readonly #numbers = new Map<string, number>();
  #jobs = 0;
  #timed = 0;
  #started = 0;
  #dropped = 0;
  #clearedAt = 0;

  get all(): Iterable<Run> {
    this.revision.track();
    return this.#runs.values();
  }

  /** Runs that the page or the panel had no room for. */
  get missing(): number {
    this.revision.track();
    return Math.max(0, this.#started - this.#timed) + this.#dropped;
  }

  get(id: string | undefined): Run | undefined {
    if (id === undefined) return undefined;
    this.revision.track();
    return this.#runs.get(id);
  }

  #open(scopes: readonly ScopeRef[], depth: number, time: number): Run {
    const { id, name } = scopes[depth] as ScopeRef;
    let run = this.#runs.get(id);
    if (run) return run;
    if (this.#runs.size >= MAX_RUNS) this.#dropOldest();
    if (this.#numbers.size > MAX_RUNS) this.#numbers.clear();
    const number = (this.#numbers.get(name) ?? 0) + 1;
    this.#numbers.set(name, number);
    const outer = scopes[depth - 1];
    const path = scopes.slice(0, depth + 1);
    const counts = { records: 0, errors: 0, lastTime: time };
    run = {
      id,
      name,
      scopes: path,
      start: time,
      number,
      job: this.#jobOf(name, outer && this.#runs.get(outer.id)),
      isTimed: false,
      ...counts,
    };
    this.#runs.set(id, run);
    return run;
  }

  #jobOf(name: string, outer: Run | undefined): number {
    if (!outer || outer.stepNames?.has(name)) return this.#jobs++;
    if ((outer.stepNames ??= new Set()).size < MAX_STEP_NAMES) outer.stepNames.add(name);
    return outer.job;
  }

  #dropOldest(): void {
    for (const id of [...this.#runs.keys()].slice(0, MAX_RUNS / 10)) this.#runs.delete(id);
    this.#dropped += MAX_RUNS / 10;
  }

  noteRecord(scopes: readonly ScopeRef[], time: number, level: number): void {
    this.revision.markChanged();
    for (let depth = 0; depth < scopes.length; depth++) {
      const run = this.#open(scopes, depth, time);
      run.records++;
      if (level >= ERROR) run.errors++;
      run.start = Math.min(run.start, time);
      run.lastTime = Math.max(run.lastTime, time);
    }
  }

  /** `started` is how many the page has begun in all. */
  noteTimed(runs: WireRun[], started: number): void {
    if (runs.length || started !== this.#started) this.revision.markChanged();
    this.#started = started;
    for (const { scopes, start, duration, outcome } of runs) {
      if (!scopes.length || start + (duration ?? Infinity) < this.#clearedAt) continue;
      const run = this.#open(scopes, scopes.length - 1, start);
      if (!run.isTimed) this.#timed++;
      Object.assign(run, { start, duration, outcome, isTimed: true });
    }
  }

  /** Runs still under way stay. */
  clear(): void {
    this.revision.markChanged();
    for (const run of this.#runs.values()) {
      if (run.isTimed && !run.outcome) run.records = run.errors = 0;
      else this.#runs.delete(run.id);
    }
    this.#clearedAt = Date.now();
    this.#timed = this.#started;
    this.#dropped = 0;
  }
}
