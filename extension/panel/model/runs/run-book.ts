// The runs of one source's scopes. A page times them; for a file, or a page with release 0.1.0, they
// are told from their records.
import { ERROR } from "../../../../shared/levels.js";
import type { WireRun } from "../../../../shared/protocol.js";
import type { ScopeRef } from "../../../../shared/record.js";
import type { Bag } from "../../../../shared/values.js";
import { Revision } from "../../reactive.js";
import { fieldsInCommon, readFields } from "./held-fields.js";

const MAX_RUNS = 5000;
const MAX_STEP_NAMES = 100;
const MAX_MESSAGE = 2000;

/** What tells a run from others. It can be shown only through `showRun`, which redacts it. */
export interface HeldContent {
  /**
   * The page gives the scope's own fields. Without those, they are the fields that all the run's
   * records share, or if it has none of its own, those of the runs inside it.
   */
  readonly from: "page" | "records" | "inner records";
  readonly fields: Bag;
  /** That of the first of those records. */
  readonly message: string;
}

/** What the book reads of a record. */
interface RunRecord {
  scopes?: readonly ScopeRef[];
  time: number;
  level: number;
  message?: string;
  extra?: unknown;
}

export interface Run extends Omit<WireRun, "fields">, ScopeRef {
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
  held?: HeldContent;
  /** A navigation has taken it. It stays only for the tags of records that outlast the navigation. */
  isDiscarded?: boolean;
}

function noteContent(run: Run, { message = "", extra }: RunRecord, isOwn: boolean): void {
  const { held } = run;
  const from = isOwn ? "records" : "inner records";
  if (!held || (isOwn && held.from === "inner records")) {
    const shortMessage = message.length > MAX_MESSAGE ? "" : message;
    run.held = { from, fields: readFields(extra), message: shortMessage };
  } else if (held.from === from) {
    const fields = fieldsInCommon(held.fields, extra);
    if (fields !== held.fields) run.held = { ...held, fields };
  }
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
  #startedBeforeClear = 0;

  /** The runs to list. */
  get all(): Run[] {
    this.revision.track();
    return [...this.#runs.values()].filter(({ isDiscarded }) => !isDiscarded);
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

  noteEntry(record: RunRecord): void {
    const { scopes = [], time, level } = record;
    this.revision.markChanged();
    for (let depth = 0; depth < scopes.length; depth++) {
      const run = this.#open(scopes, depth, time);
      run.isDiscarded = false;
      run.records++;
      if (level >= ERROR) run.errors++;
      run.start = Math.min(run.start, time);
      run.lastTime = Math.max(run.lastTime, time);
      noteContent(run, record, depth === scopes.length - 1);
    }
  }

  /** `started` is how many the page has begun in all. */
  noteTimed(runs: WireRun[], started: number): void {
    if (runs.length || started !== this.#started) this.revision.markChanged();
    this.#started = started;
    for (const { scopes, start, duration, outcome, fields } of runs) {
      const id = scopes.at(-1)?.id;
      if (id === undefined) continue;
      const hadEnded = start + (duration ?? Infinity) < this.#clearedAt;
      if (hadEnded && !this.#runs.get(id)?.records) this.#forgetCleared(id);
      else {
        const run = this.#open(scopes, scopes.length - 1, start);
        if (!run.isTimed) this.#timed++;
        Object.assign(run, { start, duration, outcome, isTimed: true, isDiscarded: false });
        if (fields) run.held = { from: "page", fields: readFields(fields), message: "" };
      }
    }
  }

  /** The page reports a few times a second, so a run can have ended unseen just before Clear. */
  #forgetCleared(id: string): void {
    this.#runs.delete(id);
    this.#timed = Math.min(this.#timed + 1, this.#started);
  }

  /** The user has cleared the records. On a page that is still there, the runs under way stay. */
  clear(isLive = true): void {
    this.revision.markChanged();
    for (const run of this.#runs.values()) {
      if (isLive && run.isTimed && !run.outcome) run.records = run.errors = 0;
      else this.#runs.delete(run.id);
    }
    this.#clearedAt = Date.now();
    this.#timed = this.#startedBeforeClear = this.#started;
    this.#dropped = 0;
  }

  /** A navigation has taken the records. If the page comes back, it sends its runs again. */
  discard(): void {
    this.revision.markChanged();
    for (const run of this.#runs.values()) {
      if (!run.records && !run.isDiscarded) this.#runs.delete(run.id);
      const forgotten = { records: 0, errors: 0, isTimed: false, held: undefined };
      Object.assign(run, forgotten, { isDiscarded: true });
    }
    this.#timed = this.#started = this.#startedBeforeClear;
    this.#dropped = 0;
  }
}
