import type { JSX } from "preact";
import { useMemo, useState } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { toneOf } from "../../../../shared/tones.js";
import { canRewind } from "../../model/rewind/kept-calls.js";
import { factsOf, formatMs, type RunFacts } from "../../model/runs/run-facts.js";
import { type Step, stepsOf } from "../../model/runs/waterfall.js";
import { useStores } from "../context.js";
import { Icon, IconButton } from "../icon.js";
import { indexAfterKey, VirtualList } from "../list/virtual-list.js";
import { Marked } from "../records/text.js";
import { Outcome } from "./outcome.js";
import { hueOf, RunTag } from "./run-tag.js";

const MAX_INDENT = 8;

/** One run, with the runs inside it as bars and its records as dots. */
export function Waterfall({ whole }: { whole: RunFacts }): JSX.Element {
  const { filters, layout, records, rewinder, selection } = useStores();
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
  const length = steps.reduce(
    (most, step) => Math.max(most, step.time - run.start + (factsAt(step)?.ms ?? 0)),
    1,
  );
  const share = (ms: number): string => `${(100 * ms) / length}%`;
  const open = (step: Step | undefined): void => {
    filters.replace({ run: step?.run ?? run });
    selection.select(step?.entry?.read().id);
    layout.set({ tab: "Records" });
  };

  function renderStep(index: number, id: string): JSX.Element {
    const step = steps[index] as Step;
    const { depth, time } = step;
    const entry = step.entry?.read();
    const facts = factsAt(step);

    const offset = time - run.start;
    return (
      <div
        key={index}
        id={id}
        class={`list-row step-row ${entry ? toneOf(entry.level) : `is-${facts?.state}`}`}
        style={step.run && hueOf(source, step.run)}
        role="option"
        aria-selected={index === active}
        onClick={() => open(step)}
      >
        <span
          class="step-name clip"
          style={{ paddingLeft: `${Math.min(depth, MAX_INDENT) * 10}px` }}
        >
          {entry?.rewound && <Icon name="rewind" label="Rewound" />}
          {entry && <Marked text={escapeControls(entry.message.slice(0, 200), "↵")} />}
          {step.run && <RunTag source={source} run={step.run} />}
          {facts?.state === "failed" && <Icon name="error" label="Failed" />}
        </span>
        <span class="track">
          <span
            class={facts ? "span" : "dot"}
            style={{ left: share(offset), width: facts && share(facts.ms) }}
          />
        </span>
        <span class={`run-ms ${facts ? "" : "dim"}`}>
          {facts ? formatMs(facts.ms) : `at ${formatMs(offset).replace(".0 ", " ")}`}
        </span>
      </div>
    );
  }

  return (
    <>
      <div class="bar">
        <RunTag source={source} run={run} />
        <Outcome facts={whole} />
        <span class="grow" />
        {canRewind(source) && (
          <button type="button" onClick={() => void rewinder.showHiddenOfRun(source, run)}>
            Add hidden calls
          </button>
        )}
        <button type="button" onClick={() => open(undefined)}>
          Records
        </button>
        <IconButton
          icon="close"
          label="Close the run"
          onClick={() => selection.showRun(undefined)}
        />
      </div>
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
    </>
  );
}
