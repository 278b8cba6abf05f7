import type { JSX } from "preact";
import { plural } from "../../model/describe.js";
import type { Source } from "../../model/page/source.js";
import { factsOf, formatMs, ORDERS, type RunFacts } from "../../model/runs/run-facts.js";
import { RunLabels } from "../../model/runs/run-labels.js";
import { listRuns } from "../../model/runs/run-list.js";
import type { Stores } from "../../stores/index.js";
import { useStores } from "../context.js";
import { Chip, Empty } from "../controls.js";
import { Splitter } from "../frame/splitter.js";
import { Icon, IconButton } from "../icon.js";
import { SearchHits } from "../search/hits.js";
import { RunRows } from "./run-rows.js";
import { Waterfall } from "./waterfall.js";

/** A page that has ended keeps its runs for as long as it would keep a record. */
const sourcesOf = ({ pages, records }: Stores): Set<Source> =>
  new Set([...(records.showsPage ? pages.known : []), ...records.sources]);

function Toolbar(): JSX.Element {
  const { filters, pageLog, records } = useStores();
  const { query, range, order } = filters.runs;
  return (
    <div class="bar">
      {records.showsPage && (
        <IconButton icon="clear" label="Clear records and runs" onClick={() => pageLog.clear()} />
      )}
      <input
        class="grow"
        type="search"
        aria-label="Search runs"
        placeholder="Search names and fields"
        title="text  -exclude  a OR b  /regex/  field=value  field:part"
        autocomplete="off"
        spellcheck={false}
        value={query}
        onInput={({ currentTarget }) => filters.runs.set({ query: currentTarget.value })}
      />
      {range && (
        <Chip removeLabel="Zoom out" onRemove={() => filters.runs.set({ range: undefined })}>
          Zoomed to {formatMs(range[1] - range[0])}
        </Chip>
      )}
      <select
        aria-label="Order of runs"
        value={order}
        onChange={({ currentTarget }) =>
          filters.runs.set({ order: currentTarget.value as typeof order })
        }
      >
        {Object.keys(ORDERS).map((name) => (
          <option key={name}>{name}</option>
        ))}
      </select>
    </div>
  );
}

function NoRuns(): JSX.Element {
  const { runs } = useStores().filters;
  return runs.isActive ? (
    <Empty title="No run matches">
      <button type="button" onClick={() => runs.clear()}>
        Show all runs
      </button>
    </Empty>
  ) : (
    <Empty title="No runs yet">
      <p>
        Each call of <code>scope("checkout", …)</code> is a run. It is listed here with its fields,
        its duration and its outcome.
      </p>
    </Empty>
  );
}

function Counts({ runs, missing }: { runs: RunFacts[]; missing: number }): JSX.Element {
  const { filters, selection } = useStores();
  const { isFailedOnly } = filters.runs;
  const failed = runs.filter(({ state }) => state === "failed").length;
  const slowest = runs.reduce((most, each) => (most && most.ms >= each.ms ? most : each), runs[0]);
  return (
    <div class="bar footer status-bar run-counts dim">
      <span>{plural(runs.length, "run")} </span>
      {(failed > 0 || isFailedOnly) && (
        <button
          type="button"
          class="link"
          title="List only the runs that failed"
          aria-pressed={isFailedOnly}
          onClick={() => filters.runs.set({ isFailedOnly: !isFailedOnly })}
        >
          {failed.toLocaleString("en")} failed{isFailedOnly && ", others hidden"}
        </button>
      )}
      {runs.length > 1 && !!slowest?.ms && (
        <button
          type="button"
          class="link"
          onClick={() => selection.showRun({ source: slowest.source, run: slowest.run })}
        >
          Slowest: {formatMs(slowest.ms)}
        </button>
      )}
      {missing > 0 && <span class="clip">{missing.toLocaleString("en")} more found no room</span>}
    </div>
  );
}

export function RunsView(): JSX.Element {
  const stores = useStores();
  const { clock, filters, redaction, selection } = stores;
  redaction.revision.track();
  const now = Date.now();
  const sources = sourcesOf(stores);
  const list = listRuns(sources, filters.runs, redaction, now);
  const labels = new RunLabels(sources, redaction);
  const { shownRun } = selection;
  const whole = shownRun && factsOf(shownRun.run, shownRun.source, now);
  if ([whole, ...list.runs].some((facts) => facts?.state === "running")) clock.track();
  const missing = [...sources].reduce((sum, source) => sum + source.runs.missing, 0);
  return (
    <SearchHits query={filters.runs.query}>
      <Toolbar />
      {list.error && (
        <p class="bar notice is-problem" role="alert">
          <Icon name="warning" /> {list.error}
        </p>
      )}
      <div class="records-split runs-split">
        <div class="records-column">
          {list.runs.length ? <RunRows list={list} labels={labels} /> : <NoRuns />}
          <Counts runs={list.runs} missing={missing} />
        </div>
        {whole && (
          <section class="detail" aria-label="Run details">
            <Splitter pane="detail" label="Size of the details" />
            <Waterfall key={`${whole.source.id} ${whole.run.id}`} whole={whole} labels={labels} />
          </section>
        )}
      </div>
    </SearchHits>
  );
}
