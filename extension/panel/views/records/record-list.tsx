import type { JSX } from "preact";
import { useLayoutEffect, useMemo, useRef } from "preact/hooks";
import type { Row } from "../../model/records/record-view.js";
import { selectedRows } from "../../stores/list-actions.js";
import { useStores } from "../context.js";
import { chordOf } from "../keys/shortcuts.js";
import { indexAfterKey, indexOfRow, VirtualList } from "../list/virtual-list.js";
import { useIsMenuOpen, useOpenMenu } from "../menu.js";
import { parentOf } from "../values/places.js";
import { pressOnStop } from "../values/value-keys.js";
import { entriesToCopy, rowsTouchedBy, textSelectionIn } from "./copy-rows.js";
import { pressOnRecord } from "./list-keys.js";
import { recordItems } from "./record-menu.js";
import { NOTHING_OPEN, RecordRow } from "./record-row.js";
import { rowTime } from "./row-time.js";
import { copyRecords, textForCopyEvent } from "./share.js";

/** A click on one of these is for reading in the list, and leaves the details as they are. */
const IN_PLACE = '.value-arrow, [data-action="expand"]';

/** The pieces of one message are boxes, which a browser would copy as a line each. */
function textWithinMessage(selection: Selection): string | undefined {
  const range = selection.getRangeAt(0);
  const holder = range.commonAncestorContainer;
  return holder instanceof Element && holder.matches(".message") ? range.toString() : undefined;
}

interface RecordListProps {
  follows: boolean;
  onFollow: (follows: boolean) => void;
}

export function RecordList({ follows, onFollow }: RecordListProps): JSX.Element {
  const stores = useStores();
  const { layout, listing, preferences, selection } = stores;
  const openMenu = useOpenMenu();
  const isMenuOpen = useIsMenuOpen();
  const { view } = listing;
  const { entry } = selection;
  const active = view.rowOf(entry);
  const selected = selectedRows(listing, selection);
  // Entry ids: of the row whose menu is open, where a drag began, and the last one selected.
  const marks = useRef<{ menu?: number; drag?: number; last?: number }>({}).current;
  if (!isMenuOpen) marks.menu = undefined;
  marks.last = entry?.id ?? (follows ? undefined : marks.last);
  const idAt = (index: number): number | undefined => view.row(index)?.entry.id;

  // A record that was found by a search, or chosen in another view, may be in a folded group.
  useLayoutEffect(() => entry && listing.unfoldAround(entry), [view, entry]);

  // The selected row is scrolled into view again when one of its own values is opened.
  const openAtTop = [...((entry && selection.opened.get(entry)) ?? [])].filter(
    (place) => parentOf(place) === undefined,
  );
  const revealKey = useMemo(() => ({}), [entry, openAtTop.length]);

  function moveTo(index: number, extendsRange: boolean): void {
    const id = idAt(index);
    onFollow(false);
    if (id !== undefined && extendsRange) selection.extendTo(id);
    else if (id !== undefined) selection.moveTo(id);
  }

  function onClick({ target, shiftKey }: MouseEvent): void {
    const element = target as Element;
    const index = indexOfRow(element);
    const clicked = view.row(index)?.entry;
    if (!clicked) return;
    onFollow(false);
    // Selecting a tall row would scroll to its top, away from the line that was clicked.
    if (element.closest(".row-body")) return;
    if (shiftKey || element.closest(IN_PLACE)) return moveTo(index, shiftKey);
    if (!clicked.opens) return selection.select(clicked.id);
    moveTo(index, false);
    listing.setFolded(clicked.opens, !view.isFolded(clicked.opens));
  }

  /** Returns false for a key that is not the list's. */
  function press(event: KeyboardEvent): boolean {
    const [list, target] = [event.currentTarget, event.target] as [HTMLElement, HTMLElement];
    if (target.matches("[data-place]") && pressOnStop(event, target)) return true;
    // The arrows scroll a table that has the focus.
    if (target.matches(".table-scroller") && /^Arrow(Left|Right)$/.test(event.key)) return false;

    const lastSelected = marks.last === undefined ? view.length : view.indexOf(marks.last);
    const from = target !== list ? indexOfRow(target) : active >= 0 ? active : lastSelected;
    const moved = indexAfterKey(event, from, view.length);
    const chord = chordOf(event);
    const current = view.row(target !== list ? from : active)?.entry;
    if (moved !== undefined) {
      list.focus({ preventScroll: true });
      moveTo(moved, event.shiftKey);
    } else if (chord === "Ctrl+A") selection.moveTo(idAt(view.length - 1), idAt(0));
    else if (chord === "Ctrl+C" && selected && !textSelectionIn(list))
      void copyRecords(stores, entriesToCopy(listing, selected), "Text");
    else if (!current) return false;
    else return pressOnRecord(stores, chord, current, list.querySelector(`#record-row-${from}`));
    return true;
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (!press(event)) return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Browsers copy the cells of a row as lines of their own, or with nothing between them. */
  function onCopy(event: ClipboardEvent): void {
    const list = event.currentTarget as Element;
    const text = textSelectionIn(list);
    const rows = text && rowsTouchedBy(text, list);
    const entries = rows && entriesToCopy(listing, rows);
    const copied = entries ? textForCopyEvent(stores, entries) : text && textWithinMessage(text);
    if (!copied) return;
    event.clipboardData?.setData("text/plain", copied);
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
    selection.moveTo(entryId, anchorId);
  }

  return (
    <VirtualList
      role="grid"
      aria-label="Records"
      aria-multiselectable
      aria-rowcount={view.length}
      data-time={preferences.relativeTime ? "relative" : "clock"}
      rowPrefix="record"
      style={{
        "--longest-name": `${view.longestName + 1}ch`,
        "--columns": preferences.columns.length,
      }}
      count={view.length}
      shift={view.shift}
      follows={follows && marks.menu === undefined}
      onFollow={onFollow}
      activeRow={active}
      revealKey={revealKey}
      rowsKey={view}
      hasTallRows={
        layout.wraps || view.hasTables || selection.expanded.size + selection.opened.size > 0
      }
      onClick={onClick}
      onKeyDown={onKeyDown}
      onCopy={onCopy}
      onMouseDown={onMouseDown}
      onMouseUp={onMouseUp}
      onMenu={(index, event, anchor) => {
        marks.menu = idAt(index);
        openMenu(event, "Record", recordItems(stores, index), anchor);
      }}
      renderRow={(index, id) => {
        const { entry: listed, repeats } = view.row(index) as Row;
        const isExpanded = selection.expanded.has(listed.id);
        return (
          <RecordRow
            key={listed.id}
            id={id}
            index={index}
            entry={listed}
            message={listed.message}
            repeats={repeats}
            when={rowTime(stores, listed, view.row(index - 1)?.entry)}
            extent={isExpanded ? "expanded" : layout.wraps ? "wrapped" : "line"}
            open={selection.opened.get(listed) ?? NOTHING_OPEN}
            isSelected={!!selected && index >= selected[0] && index <= selected[1]}
            hasMenu={listed.id === marks.menu}
          />
        );
      }}
    />
  );
}
