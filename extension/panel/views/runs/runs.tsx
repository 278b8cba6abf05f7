import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { plural } from "../../model/describe.js";
import type { Source } from "../../model/page/source.js";
import { factsOf, formatMs, listRuns, ORDERS, type RunFacts } from "../../model/runs/run-facts.js";
import type { Records } from "../../stores/records.js";
import { useStores } from "../context.js";
import { Empty } from "../controls.js";
import { Splitter } from "../frame/splitter.js";
import { indexAfterKey, VirtualList } from "../list/virtual-list.js";
import { clockTime } from "../records/text.js";
import { Outcome } from "./outcome.js";
import { RunTag } from "./run-tag.js";
import { Waterfall } from "./waterfall.js";

/** With those that have ended but whose records are still listed. */
const sourcesOf = ({ sources, store }: Records): Set<Source> =>
  new Set([...sources, ...store.scopedSources]);

function RunList({ runs }: { runs: RunFacts[] }): JSX.Element {
  const { selection } = useStores();
  const { shownRun } = selection;
  const active = runs.findIndex(({ run }) => run === shownRun?.run);
  const longest = runs.reduce((most, { ms }) => Math.max(most, ms), 0);
  const select = (facts: RunFacts | undefined): void =>
    facts && selection.showRun({ source: facts.source, run: facts.run });
  return (
    <VirtualList
      role="listbox"
      aria-label="Runs"
      rowPrefix="run"
      count={runs.length}
      activeRow={active}
      revealKey={shownRun}
      onKeyDown={(event) => {
        const moved = indexAfterKey(event, active, runs.length);
        if (moved === undefined) return;
        select(runs[moved]);
        event.preventDefault();
      }}
      renderRow={(index, id) => {
        const facts = runs[index] as RunFacts;
        const { run, source, ms, state } = facts;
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
            <span class="time dim">{clockTime(run.start)}</span>
            <span class="run-name">
              <RunTag source={source} run={run} />
            </span>
            <Outcome facts={facts} />
            <span class="track">
              <span class="span" style={{ width: `${(100 * ms) / (longest || 1)}%` }} />
            </span>
            <span class="run-ms">{formatMs(ms)}</span>
          </div>
        );
      }}
    />
  );
}

export function RunsView(): JSX.Element {
  const { clock, records, selection } = useStores();
  const [search, setSearch] = useState("");
  const [order, setOrder] = useState<keyof typeof ORDERS>("Slowest first");
  const now = Date.now();
  const sources = sourcesOf(records);
  const runs = listRuns(sources, search, now).sort(ORDERS[order]);
  const { shownRun } = selection;
  const whole = shownRun && factsOf(shownRun.run, shownRun.source, now);
  if ([whole, ...runs].some((facts) => facts?.state === "running")) clock.track();
  const failed = runs.filter(({ state }) => state === "failed").length;
  const missing = [...sources].reduce((sum, source) => sum + source.runs.missing, 0);
  const counts = [
    plural(runs.length, "run"),
    failed > 0 && `${failed.toLocaleString("en")} failed`,
    missing > 0 && `${missing.toLocaleString("en")} more found no room`,
  ];
  return (
    <>
      <div class="bar">
        <input
          class="grow"
          type="search"
          aria-label="Search runs"
          placeholder="Search scopes, nested ones too"
          value={search}
          onInput={({ currentTarget }) => setSearch(currentTarget.value)}
        />
        <select
          aria-label="Order of runs"
          value={order}
          onChange={({ currentTarget }) => setOrder(currentTarget.value as typeof order)}
        >
          {Object.keys(ORDERS).map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </div>
      <div class="records-split runs-split">
        <div class="records-column">
          {runs.length ? (
            <RunList runs={runs} />
          ) : (
            <Empty title={search ? "No scope has that name" : "No runs yet"}>
              <p>
                Each call of <code>scope("checkout", …)</code> is a run. It is listed here with its
                duration and outcome.
              </p>
            </Empty>
          )}
          <div class="bar footer status-bar dim">{counts.filter(Boolean).join(" · ")}</div>
        </div>
        {whole && (
          <section class="detail" aria-label="Run details">
            <Splitter pane="detail" label="Size of the details" />
            <Waterfall key={whole.run.id} whole={whole} />
          </section>
        )}
      </div>
    </>
  );
}
