import type { ShownEntry } from "../../model/records/entry.js";
import { COPY_FORMATS, type CopyFormat } from "../../model/transfer/copy.js";
import type { Listing } from "../../stores/listing.js";
import { indexOfRow } from "../list/virtual-list.js";

/** A copy must be made soon after the click or key press, so it cannot be spread over tasks. */
export const MAX_COPIED = 10_000;

export const COPY_FORMAT_NAMES = Object.keys(COPY_FORMATS) as CopyFormat[];

export type RowSpan = [first: number, last: number];

/** Undefined if they are too many. */
export function entriesToCopy(listing: Listing, rows: RowSpan): ShownEntry[] | undefined {
  const entries: ShownEntry[] = [];
  for (const entry of listing.view.entriesOf(...rows)) {
    if (entries.push(entry) > MAX_COPIED) return undefined;
  }
  return entries;
}

/** The text that the browser has selected in the list, if any. */
export function textSelectionIn(list: Element): Selection | undefined {
  // Chromium keeps the selection inside a shadow root to that root.
  const root = list.getRootNode() as Partial<Document>;
  const selection = root.getSelection?.() ?? getSelection();
  return selection?.toString() && list.contains(selection.anchorNode) ? selection : undefined;
}

/** The rows that a text selection touches. None if it is within one cell, and so copies well. */
export function rowsTouchedBy(selection: Selection, list: Element): RowSpan | undefined {
  const { commonAncestorContainer: holder } = selection.getRangeAt(0);
  if (
    (holder instanceof Element ? holder : holder.parentElement)?.closest(
      ".message, .logger, .site, .column, .row-body",
    )
  )
    return undefined;
  const rows = [...list.querySelectorAll(".list-row")].filter((row) =>
    selection.containsNode(row, true),
  );
  return rows.length ? [indexOfRow(rows[0] ?? null), indexOfRow(rows.at(-1) ?? null)] : undefined;
}
