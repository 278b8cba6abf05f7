import type { JSX, RefObject } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { isWithin } from "../../../../shared/logger-names.js";
import { plural } from "../../model/describe.js";
import type { Row } from "../../model/records/record-view.js";
import type { Filters } from "../../stores/filters.js";
import { selectedRows } from "../../stores/list-actions.js";
import type { Listing } from "../../stores/listing.js";
import { useStores } from "../context.js";
import { ColumnHeadings } from "./columns.js";
import { COPY_FORMAT_NAMES, entriesToCopy } from "./copy-rows.js";
import { RecordDetail } from "./detail.js";
import { NoRecords } from "./no-records.js";
import { RecordList } from "./record-list.js";
import { copyRecords } from "./share.js";
import { Timeline } from "./timeline.js";
import { ToolbarDrawers } from "./toolbar.js";

function CopyRange(): JSX.Element | null {
  const stores = useStores();
  const { listing, selection } = stores;
  const rows = selectedRows(listing, selection);
  if (!rows || rows[0] === rows[1]) return null;
  return (
    <span class="row" role="group" aria-label="Copy the selected rows">
      Copy {plural(rows[1] - rows[0] + 1, "row")} as
      {COPY_FORMAT_NAMES.map((format) => (
        <button
          key={format}
          type="button"
          class="link"
          onClick={() => void copyRecords(stores, entriesToCopy(listing, rows), format)}
        >
          {format}
        </button>
      ))}
    </span>
  );
}

function StatusBar({ onFollow }: { onFollow: (() => void) | undefined }): JSX.Element {
  const { filters, listing, pages, preferences, records, rewinder } = useStores();
  const { store } = records;
  const { view } = listing;
  const leadsTo = filters.run?.leadsTo;
  const facts = [
    plural(view.records, "record") + (view.isSearching ? ", searching…" : ""),
    listing.pausedAt !== undefined &&
      `paused, ${(store.nextId - listing.pausedAt).toLocaleString("en")} new`,
    store.lost > 0 && `${store.lost.toLocaleString("en")} lost`,
    store.evicted > 0 &&
      `${store.evicted.toLocaleString("en")} older dropped (the panel keeps ${preferences.capacity.toLocaleString("en")})`,
    pages.rejected > 0 && `${plural(pages.rejected, "bad message")} from the page ignored`,
  ];
  return (
    <div class="bar footer status-bar">
      <span class="grow clip dim">{facts.filter(Boolean).join(" · ")}</span>
      <CopyRange />
      {leadsTo && (
        <button type="button" class="link" onClick={() => void rewinder.showLeadUp(leadsTo, false)}>
          Add other runs
        </button>
      )}
      {filters.setAside && (
        <button type="button" class="link" onClick={() => filters.restore()}>
          Back to the results
        </button>
      )}
      {onFollow && (
        <button type="button" class="link" onClick={onFollow}>
          Jump to newest
        </button>
      )}
    </div>
  );
}

/** When the details close with the focus in them, it goes to the list. */
function useFocusAfterDetails(hasDetails: boolean): RefObject<HTMLDivElement | null> {
  const column = useRef<HTMLDivElement>(null);
  const hadFocus = !!column.current?.parentElement?.querySelector(".detail:focus-within");
  useLayoutEffect(() => {
    if (hadFocus && !hasDetails)
      column.current?.querySelector<HTMLElement>('[aria-label="Records"]')?.focus();
  }, [hasDetails]);
  return column;
}

/** Whether the selected logger has no row of its own. The markers of others say nothing of it. */
function isSilent({ view }: Listing, { logger, query }: Filters): boolean {
  if (!logger || query || view.records) return false;
  for (let index = 0; index < view.length; index++) {
    const { kind, name } = (view.row(index) as Row).entry;
    if (kind === "loss" || isWithin(name, logger.name)) return false;
  }
  return true;
}

export function RecordsView(): JSX.Element {
  const { filters, listing, preferences, selection } = useStores();
  const { view } = listing;
  const { entry, detailed } = selection;
  const [, redraw] = useState({});
  const tail = useRef({ follows: true, view: undefined as unknown, entry }).current;
  // A new filter starts at the selected record if that passes, and otherwise at its newest results.
  if (tail.view !== view) tail.follows = !entry || !view.passes(entry);
  else if (entry && tail.entry !== entry) tail.follows = false;
  Object.assign(tail, { view, entry });
  const { follows } = tail;
  const setFollows = (next: boolean): void => {
    if (tail.follows !== next) redraw({});
    tail.follows = next;
  };
  const column = useFocusAfterDetails(!!detailed);
  const isEmpty = !view.length || isSilent(listing, filters);

  return (
    <>
      <ToolbarDrawers />
      <div class="records-split">
        <div class="records-column" ref={column}>
          <ColumnHeadings />
          {isEmpty ? <NoRecords /> : <RecordList follows={follows} onFollow={setFollows} />}
          <div class="list-footer">
            <StatusBar onFollow={follows ? undefined : () => setFollows(true)} />
            {preferences.timeline && <Timeline />}
          </div>
        </div>
        {detailed && <RecordDetail key={detailed.id} entry={detailed} />}
      </div>
    </>
  );
}
