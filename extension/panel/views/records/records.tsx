import type { JSX } from "preact";
import { useRef, useState } from "preact/hooks";
import { plural } from "../../model/describe.js";
import type { Row } from "../../model/records/record-view.js";
import { NO_FILTERS } from "../../model/ui-state.js";
import { useModel } from "../context.js";
import { Empty } from "../controls.js";
import { indexAfterKey, VirtualList } from "../virtual-list.js";
import { RecordDetail } from "./detail.js";
import { RecordRow } from "./record-row.js";
import { Timeline } from "./timeline.js";
import { RecordsToolbar } from "./toolbar.js";

function NoRecords(): JSX.Element {
  const model = useModel();
  const { store, view, subject } = model;
  if (view.isSearching) return <Empty title="Searching…" />;
  const why = subject?.source.frame && (
    <button type="button" onClick={() => model.update({ tab: "Why" })}>
      Why is {subject.node.name} not logging?
    </button>
  );
  return store.entries.length ? (
    <Empty title="No record matches">
      <p class="row">
        <button type="button" onClick={() => model.update(NO_FILTERS)}>
          Clear filters
        </button>
        {why}
      </p>
    </Empty>
  ) : (
    <Empty title="No records yet">
      <p>Loggers start at WARNING. Choose a lower level in the tree to see more.</p>
      {why}
    </Empty>
  );
}

function StatusBar({ onFollow }: { onFollow: (() => void) | undefined }): JSX.Element {
  const { store, view, ui, connection, preferences } = useModel();
  const facts = [
    plural(view.records, "record") + (view.isSearching ? ", searching…" : ""),
    ui.pausedAt !== undefined && `paused, ${(store.nextId - ui.pausedAt).toLocaleString("en")} new`,
    store.lost > 0 && `${store.lost.toLocaleString("en")} lost`,
    store.evicted > 0 &&
      `${store.evicted.toLocaleString("en")} older dropped (the panel keeps ${preferences.capacity.toLocaleString("en")})`,
    connection.rejected > 0 &&
      `${plural(connection.rejected, "bad message")} from the page ignored`,
  ];
  return (
    <div class="bar footer status-bar">
      <span class="grow clip dim">{facts.filter(Boolean).join(" · ")}</span>
      {onFollow && (
        <button type="button" class="link" onClick={onFollow}>
          Jump to newest
        </button>
      )}
    </div>
  );
}

export function RecordsView(): JSX.Element {
  const model = useModel();
  const { view, preferences, selectedEntry: entry } = model;
  const [follows, setFollows] = useState(true);
  // A new filter starts at its newest results.
  const shown = useRef(view);
  if (shown.current !== view && !follows) setFollows(true);
  shown.current = view;

  const nearest = entry ? view.indexOf(entry.id) : -1;
  const selected = view.row(nearest)?.entry === entry ? nearest : -1;
  const select = (row: Row | undefined): void => {
    setFollows(false);
    model.update({ entryId: row?.entry.id });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const moved = indexAfterKey(event, selected < 0 ? view.length : selected, view.length);
    if (moved === undefined) return;
    event.preventDefault();
    select(view.row(moved));
  };

  return (
    <>
      <RecordsToolbar />
      <div class="records-split">
        <div class="records-column">
          {preferences.timeline && <Timeline />}
          {view.length ? (
            <VirtualList
              role="listbox"
              aria-label="Records"
              count={view.length}
              shift={view.shift}
              follows={follows}
              onFollow={setFollows}
              activeRow={selected}
              revealKey={entry}
              onKeyDown={onKeyDown}
              renderRow={(index, id) => {
                const row = view.row(index) as Row;
                return (
                  <RecordRow
                    key={row.entry.id}
                    id={id}
                    row={row}
                    isSelected={index === selected}
                    onSelect={select}
                  />
                );
              }}
            />
          ) : (
            <section class="fill" aria-label="Records">
              <NoRecords />
            </section>
          )}
          <StatusBar onFollow={follows ? undefined : () => setFollows(true)} />
        </div>
        {entry?.kind === "record" && <RecordDetail key={entry.id} entry={entry} />}
      </div>
    </>
  );
}
