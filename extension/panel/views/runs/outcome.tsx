import type { JSX } from "preact";
import { plural } from "../../model/describe.js";
import { formatMs, type RunFacts } from "../../model/runs/run-facts.js";

const UNKNOWN = "Its end was not reported, so it lasts from its first record to its last";

/** Only what is out of the ordinary takes room. A run that logged an error has not failed for that. */
export function Outcome({ facts: { run, state } }: { facts: RunFacts }): JSX.Element {
  if (state === "failed") return <span class="outcome has-failed">failed</span>;
  if (run.errors) return <span class="outcome has-errors">{plural(run.errors, "error")}</span>;
  if (state === "running") return <span class="outcome dim">running</span>;
  return <span class="outcome visually-hidden">{state === "ok" ? "ok" : "not timed"}</span>;
}

export function Duration({ facts: { ms, state } }: { facts: RunFacts }): JSX.Element {
  if (state !== "unknown") return <span class="run-ms">{formatMs(ms)}</span>;
  return (
    <span class="run-ms dim" title={UNKNOWN}>
      {ms ? `≥ ${formatMs(ms)}` : "not timed"}
    </span>
  );
}
