import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { RunFacts } from "../../model/runs/run-facts.js";
import type { RunLabels } from "../../model/runs/run-labels.js";
import type { RunList } from "../../model/runs/run-list.js";
import { useStores } from "../context.js";
import { indexAfterKey, VirtualList } from "../list/virtual-list.js";
import { Duration, Outcome } from "./outcome.js";
import { RunFields } from "./run-fields.js";
import { RunTag } from "./run-tag.js";
import { Bar, TimedRows } from "./timed-rows.js";

/** The listed runs, each with its fields and a bar on the axis that they share. */
export function RunRows({ list, labels }: { list: RunList; labels: RunLabels }): JSX.Element {
  const { filters, selection } = useStores();
  const { runs, axis } = list;
  const { shownRun } = selection;
  const [isAtEnd, setAtEnd] = useState(true);
  const active = runs.findIndex(({ run }) => run === shownRun?.run);
  const { query, isFailedOnly, range, order } = filters.runs;
  const select = (facts: RunFacts | undefined): void =>
    facts && selection.showRun({ source: facts.source, run: facts.run });

  function renderRow(index: number, id: string): JSX.Element {
    const facts = runs[index] as RunFacts;
    const { run, source, state } = facts;
    return (
      <div
        key={`${source.id} ${run.id}`}
        id={id}
        class={`list-row run-row is-${state}`}
        role="option"
        aria-selected={index === active}
        // On the press, as new runs can push the row away before the release.
        onPointerDown={({ pointerType }) => pointerType === "mouse" && select(facts)}
        onClick={() => select(facts)}
      >
        <span class="run-label">
          <RunTag source={source} run={run} />
          <RunFields
            fields={labels.fieldsOf(run, source)}
            message={labels.messageOf(run, source)}
          />
          <Outcome facts={facts} />
        </span>
        <Bar facts={facts} axis={axis} />
        <Duration facts={facts} />
      </div>
    );
  }

  return (
    <TimedRows axis={axis} onZoom={(chosen) => filters.runs.set({ range: chosen })}>
      <VirtualList
        // In another order, the list starts from its top again.
        key={order}
        role="listbox"
        aria-label="Runs"
        rowPrefix="run"
        count={runs.length}
        activeRow={active}
        revealKey={shownRun}
        rowsKey={`${isFailedOnly} ${range} ${query}`}
        follows={isAtEnd && order === "Oldest first" && active < 0 && !range}
        onFollow={setAtEnd}
        onKeyDown={(event) => {
          const moved = indexAfterKey(event, active, runs.length);
          if (moved === undefined) return;
          select(runs[moved]);
          event.preventDefault();
        }}
        renderRow={renderRow}
      />
    </TimedRows>
  );
}
