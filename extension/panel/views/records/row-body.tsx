import type { JSX } from "preact";
import { useMemo } from "preact/hooks";
import { tableOf } from "../../model/records/console-table.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { useStores } from "../context.js";
import { ValueTable } from "../values/value-table.js";
import { ValueTree } from "../values/value-tree.js";
import type { Piece } from "./pieces.js";

interface RowBodyProps {
  entry: ShownEntry;
  pieces: Piece[];
  open: ReadonlySet<string>;
}

/** What a row has below its line: its table, and its open values, side by side where they fit. */
export function RowBody({ entry, pieces, open }: RowBodyProps): JSX.Element | null {
  // A component that uses the stores is not drawn again while its props are the same.
  useStores();
  const table = useMemo(() => tableOf(entry), [entry, entry.redacted]);
  const opened = pieces.flatMap(({ value }, at) =>
    value && open.has(String(at)) ? [{ value, place: String(at) }] : [],
  );
  if (!table && !opened.length) return null;
  return (
    <div class="row-body" role="gridcell">
      {opened.length > 0 && (
        <div class="open-values">
          {opened.map(({ value, place }) => (
            <ValueTree key={place} entry={entry} place={place} open={open} value={value} />
          ))}
        </div>
      )}
      {/* The table takes the place after the last piece. */}
      {table && (
        <ValueTable entry={entry} place={String(pieces.length)} open={open} table={table} />
      )}
    </div>
  );
}
