// What a row's message is made of. A piece's index is its place, by which it is opened.
import { splitEmbedded } from "../../model/records/embedded-values.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { partsOf, type RecordPart } from "../../model/records/parts.js";
import type { Selection } from "../../stores/selection.js";
import { isExpandable } from "../details/opened.js";
import { fieldsPreview, shortPreview, type Token } from "../values/short-preview.js";

/** The page chooses how many arguments a call has. The details have the rest. */
const MAX_PIECES = 40;
/** No row shows more of a text than this, so no more of it is searched for values. */
export const MAX_TEXT = 20_000;

export interface Piece {
  kind: RecordPart["kind"];
  tokens: Token[];
  /** What its arrow opens. */
  value?: object;
  /** Whether it follows the piece before it with no space between them. */
  isJoined?: boolean;
}

function piecesOfPart(part: RecordPart, index: number): Piece[] {
  if (part.kind === "fields") {
    // With no message before them, the fields are the object that was logged.
    const tokens = index ? fieldsPreview(part.fields) : shortPreview(part.fields);
    return [{ kind: "fields", tokens, value: part.fields }];
  }
  if (part.kind === "value") {
    const value = isExpandable(part.value) ? part.value : undefined;
    return [{ kind: "value", tokens: shortPreview(part.value), value }];
  }
  return splitEmbedded(part.text.slice(0, MAX_TEXT + 1)).map((each, at) =>
    typeof each === "string"
      ? { kind: "text", tokens: [{ text: each }], isJoined: at > 0 }
      : { kind: "value", tokens: [{ text: each.written }], value: each.value, isJoined: at > 0 },
  );
}

export function piecesOf(entry: ShownEntry): Piece[] {
  const pieces = partsOf(entry)
    .slice(0, MAX_PIECES + 1)
    .flatMap(piecesOfPart);
  if (pieces.length <= MAX_PIECES) return pieces;
  return [...pieces.slice(0, MAX_PIECES), { kind: "text", tokens: [{ text: "…" }] }];
}

/** Shows a row's whole text and opens each of its values, or undoes both. */
export function setRowExpanded(selection: Selection, entry: ShownEntry, isExpanded: boolean): void {
  const places = piecesOf(entry).flatMap(({ value }, at) => (value ? [String(at)] : []));
  if (selection.expanded.has(entry.id) !== isExpanded) selection.toggleExpanded(entry.id);
  selection.setOpen(
    entry,
    isExpanded ? places : [...(selection.opened.get(entry) ?? [])],
    isExpanded,
  );
}
