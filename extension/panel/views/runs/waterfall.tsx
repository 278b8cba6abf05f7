import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { toneOf } from "../../../../shared/tones.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { endOf, factsOf, formatMs, type RunFacts } from "../../model/runs/run-facts.js";
import type { RunField, RunLabels } from "../../model/runs/run-labels.js";
import { TimeAxis } from "../../model/runs/time-axis.js";
import { type Step, stepsOf } from "../../model/runs/waterfall.js";
import { useStores } from "../context.js";
import { Icon, IconButton } from "../icon.js";
import { indexAfterKey, VirtualList } from "../list/virtual-list.js";
import { clockTime, Marked } from "../records/text.js";
import { RunOffer } from "../rewind/hidden-calls.js";
import { Duration, Outcome } from "./outcome.js";
import { RunFields } from "./run-fields.js";
import { RunTag } from "./run-tag.js";
import { Bar, percent, TimedRows } from "./timed-rows.js";

const MAX_INDENT = 8;
/** Zooming to a run leaves this share of its duration on either side. */
const ZOOM_MARGIN = 0.1;

const isOwn = ({ isInherited }: RunField): boolean => !isInherited;

function RecordLabel({ entry }: { entry: ShownEntry }): JSX.Element {
  const tone = toneOf(entry.level);
  return (
    <>
      {entry.rewound && <Icon name="rewind" label="Rewound" />}
      {(tone === "error" || tone === "warning") && <Icon name={tone} label={entry.levelName} />}
      <span class="clip">
        <Marked text={escapeControls(entry.message.slice(0, 200), "↵")} />
      </span>
    </>
  );
}

function Dot({ time, axis }: { time: number; axis: TimeAxis }): JSX.Element {
  return (
    <>
      <span class="track">
        <span class="dot" style={{ left: percent(axis.shareOf(time)) }} />
      </span>
      <span class="run-ms dim">at {formatMs(time - axis.origin).replace(".0 ", " ")}</span>
    </>
  );
}

/** One run, with the runs inside it as bars and its records as dots. */
export function Waterfall({ whole, labels }: { whole: RunFacts; labels: RunLabels }): JSX.Element {
  const { filters, layout, records, selection } = useStores();
  const { store } = records;
  const { run, source } = whole;
  const [active, setActive] = useState(-1);
  const steps = useMemo(
    () => stepsOf(run, source, store.inRun(source, run.id)),
    // Nested runs arrive without a record, and so are looked for again while it lasts.
    // A run counts a record a moment before the store has it.
    [
      store,
      store.staged > 0,
      run.records,
      run.outcome,
      whole.state === "running" && Math.floor(whole.ms / 500),
    ],
  );
  const factsAt = (step: Step): RunFacts | undefined =>
    step.run && factsOf(step.run, source, run.start + whole.ms);
  // Work that a run started can outlast it.
  const end = steps.reduce((last, step) => Math.max(last, step.time + (factsAt(step)?.ms ?? 0)), 0);
  const axis = new TimeAxis([[run.start, end]], run.start);
  const fields = labels.fieldsOf(run, source);
  const open = (step: Step | undefined): void => {
    filters.replace({ run: step?.run ?? run });
    selection.select(step?.entry?.read().id);
    layout.set({ tab: "Records" });
  };

  function zoomIn(): void {
    const margin = Math.max(1, whole.ms * ZOOM_MARGIN);
    filters.runs.clear();
    filters.runs.set({ range: [run.start - margin, endOf(whole) + margin], order: "Oldest first" });
  }

  function renderStep(index: number, id: string): JSX.Element {
    const step = steps[index] as Step;
    const entry = step.entry?.read();
    const facts = factsAt(step);
    return (
      <div
        key={index}
        id={id}
        class={`list-row step-row ${entry ? `logged-${toneOf(entry.level)}` : `is-${facts?.state}`}`}
        role="option"
        aria-selected={index === active}
        onClick={() => open(step)}
      >
        <span
          class="run-label"
          style={{ paddingLeft: `${Math.min(step.depth, MAX_INDENT) * 10}px` }}
        >
          {entry && <RecordLabel entry={entry} />}
          {facts && <RunTag source={source} run={facts.run} />}
          {facts && facts.run !== run && (
            <RunFields fields={labels.fieldsOf(facts.run, source).filter(isOwn)} />
          )}
          {facts?.state === "failed" && <Outcome facts={facts} />}
        </span>
        {facts ? <Bar facts={facts} axis={axis} /> : <Dot time={step.time} axis={axis} />}
        {facts && <Duration facts={facts} />}
      </div>
    );
  }

  return (
    <>
      <div class="bar run-heading">
        <RunTag source={source} run={run} />
        <Outcome facts={whole} />
        <span class="time dim grow clip">{clockTime(run.start)}</span>
        <RunOffer source={source} run={run} />
        <button type="button" title="Zoom to the runs that overlap this one" onClick={zoomIn}>
          Zoom
        </button>
        <button type="button" onClick={() => open(undefined)}>
          Records
        </button>
        <IconButton
          icon="close"
          label="Close the run"
          onClick={() => selection.showRun(undefined)}
        />
      </div>
      {fields.length > 0 && (
        <div class="run-summary" role="group" aria-label="Fields of the run" tabIndex={0}>
          <RunFields fields={fields} isWhole />
        </div>
      )}
      <TimedRows axis={axis}>
        <VirtualList
          role="listbox"
          aria-label="Waterfall"
          rowPrefix="step"
          count={steps.length}
          activeRow={active}
          revealKey={active}
          onKeyDown={(event) => {
            const moved = indexAfterKey(event, active, steps.length);
            if (moved !== undefined) setActive(moved);
            else if (event.key === "Enter") open(steps[active]);
            else return;
            event.preventDefault();
          }}
          renderRow={renderStep}
        />
      </TimedRows>
    </>
  );
}
