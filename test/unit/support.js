import fc from "fast-check";
import { afterEach, beforeEach, vi } from "vitest";
import { getLogger, Handler, reset } from "../../page-lib/index.js";

fc.configureGlobal({
  seed: Number(process.env.SEED ?? 2026),
  numRuns: Number(process.env.RUNS ?? 200),
});

beforeEach(reset);
afterEach(() => {
  reset();
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
});

export class Collector extends Handler {
  records = [];
  events = [];

  get messages() {
    return this.records.map(({ message }) => message);
  }

  emit(record) {
    this.records.push(record);
  }

  flush() {
    this.events.push("flush");
  }

  close() {
    this.events.push("close");
  }
}

export function collect(name = "", options) {
  const collector = new Collector(options);
  getLogger(name).addHandler(collector);
  return collector;
}

/** The record that these arguments make. */
export function recordOf(...args) {
  const collector = collect();
  getLogger("app").error(...args);
  getLogger().removeHandler(collector);
  return collector.records[0];
}

/** Silences the console, and returns the list that its calls go to as `[method, ...values]`. */
export function watchConsole() {
  const calls = [];
  for (const method of ["debug", "log", "info", "warn", "error"]) {
    vi.spyOn(console, method).mockImplementation((...values) => calls.push([method, ...values]));
  }
  return calls;
}
