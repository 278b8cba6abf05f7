import type { JSX } from "preact";
import { plural } from "../../model/describe.js";
import type { RunFacts } from "../../model/runs/run-facts.js";

const UNKNOWN = "Its end was not reported, so its duration is up to its last record";

export function Outcome({ facts: { run, state } }: { facts: RunFacts }): JSX.Element {
  const errors = state !== "failed" && run.errors > 0 && plural(run.errors, "error");
  const text = errors || (state === "unknown" ? "not timed" : state);
  return (
    <span
      class={`outcome clip ${state === "failed" || errors ? "level error" : "dim"}`}
      title={state === "unknown" ? UNKNOWN : undefined}
    >
      {text}
    </span>
  );
}
