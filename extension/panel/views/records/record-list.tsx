import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import type { Row } from "../../model/records/record-view.js";
import { COPY_FORMATS } from "../../model/transfer/copy.js";
import { selectedRows, showInContext } from "../../stores/list-actions.js";
import { useStores } from "../context.js";
import { chordOf } from "../keys/shortcuts.js";
import { indexAfterKey, indexOfRow, VirtualList } from "../list/virtual-list.js";
import { useIsMenuOpen, useOpenMenu } from "../menu.js";
import { copyEntries, entriesToCopy, rowsTouchedBy, textSelectionIn } from "./copy-rows.js";
import { recordItems } from "./record-menu.js";
import { RecordRow } from "./record-row.js";
import { rowTime } from "./row-time.js";

interface RecordListProps {
  follows: boolean;
  onFollow: (follows: boolean) => void;
}

export function RecordList({ follows, onFollow }: RecordListProps): JSX.Element {
  const stores = useStores();
  const { callSites, filters, layout, listing, notices, preferences, rewinder, selection } = stores;
  const openMenu = useOpenMenu();
  const isMenuOpen = useIsMenuOpen();
  const { view } = listing;
  const { entry } = selection;
  const active = view.rowOf(entry);
  const selected = selectedRows(listing, selection);
  // ShownEntry ids: of the row whose menu is open, where a drag began, and the last one selected.
  const marks = useRef<{ menu?: number; drag?: number; last?: number }>({}).current;
  if (!isMenuOpen) marks.menu = undefined;
  marks.last = entry?.id ?? (follows ? undefined : marks.last);
  const idAt = (index: number): number | undefined => view.row(index)?.entry.id;

  const select = (row: Row | undefined, extendsRange: boolean): void => {
    onFollow(false);
    if (row && extendsRange) selection.extendTo(row.entry.id);
    else if (row) selection.select(row.entry.id);
  };

  function onKeyDown(event: KeyboardEvent): void {
    const from =
      active >= 0 ? active : marks.last === undefined ? view.length : view.indexOf(marks.last);
    const moved = indexAfterKey(event, from, view.length);
    const chord = chordOf(event);
    const row = view.row(active)?.entry;
    const isExpanded = !!row && selection.expanded.has(row.id);
    if (moved !== undefined) select(view.row(moved), event.shiftKey);
    else if (chord === "Ctrl+A") selection.select(idAt(view.length - 1), idAt(0));
    else if (!row || !selected) return;
    else if (chord === "Enter" || chord === (isExpanded ? "ArrowLeft" : "ArrowRight"))
      selection.toggleExpanded(row.id);
    else if (chord === "r" && row.kind === "record") void rewinder.showLeadUp(row);
    else if (chord === "c" && filters.isActive) showInContext(stores, row);
    else if (chord === "Ctrl+C" && !textSelectionIn(event.currentTarget as Element))
      copyEntries(notices, entriesToCopy(listing, selected), "Text");
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Browsers copy the cells of a row as lines of their own, or with nothing between them. */
  function onCopy(event: ClipboardEvent): void {
    const list = event.currentTarget as Element;
    const text = textSelectionIn(list);
    const rows = text && rowsTouchedBy(text, list);
    const entries = rows && entriesToCopy(listing, rows);
    if (!entries) return;
    event.clipboardData?.setData("text/plain", COPY_FORMATS.Text(entries));
    event.preventDefault();
  }

  function onMouseDown(event: MouseEvent): void {
    marks.drag = event.button || event.shiftKey ? undefined : idAt(indexOfRow(event.target));
    if (!event.shiftKey) return;
    // Shift extends the range of rows, and not the browser's selection of text.
    event.preventDefault();
    (event.currentTarget as HTMLElement).focus();
  }

  /** A drag across rows selects them whole. */
  function onMouseUp({ target, currentTarget }: MouseEvent): void {
    const [anchorId, entryId] = [marks.drag, idAt(indexOfRow(target))];
    marks.drag = undefined;
    if (anchorId === undefined || entryId === undefined || anchorId === entryId) return;
    textSelectionIn(currentTarget as Element)?.removeAllRanges();
    selection.select(entryId, anchorId);
  }

  return (
    <VirtualList
      role="listbox"
      aria-label="Records"
      aria-multiselectable
      rowPrefix="record"
      style={{ "--longest-name": `${view.longestName + 1}ch` }}
      count={view.length}
      shift={view.shift}
      follows={follows && marks.menu === undefined}
      onFollow={onFollow}
      activeRow={active}
      revealKey={entry}
      rowsKey={view}
      hasTallRows={layout.wraps || selection.expanded.size > 0}
      onKeyDown={onKeyDown}
      onCopy={onCopy}
      onMouseDown={onMouseDown}
      onMouseUp={onMouseUp}
      onMenu={(index, event, anchor) => {
        marks.menu = idAt(index);
        openMenu(event, "Record", recordItems(stores, index), anchor);
      }}
      renderRow={(index, id) => {
        const row = view.row(index) as Row;
        const { location } = row.entry;
        // What can change a row's height is read here, so that the list measures its rows again.
        return (
          <RecordRow
            key={row.entry.id}
            id={id}
            row={row}
            when={rowTime(stores, row.entry, view.row(index - 1)?.entry)}
            site={location && callSites.resolve(row.entry, location)}
            columns={preferences.columns}
            isSelected={!!selected && index >= selected[0] && index <= selected[1]}
            hasMenu={row.entry.id === marks.menu}
            onSelect={select}
            onExpand={() => (onFollow(false), selection.toggleExpanded(row.entry.id))}
          />
        );
      }}
    />
  );
}
