import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { plural } from "../../model/describe.js";
import { childrenOf, preview } from "../records/preview.js";
import { Marked } from "../records/text.js";
import { useOpenFieldMenu, pathTo, shortName } from "./field-menu.js";
import { isExpandable, PAGE } from "./opened.js";

const MAX_COLUMNS = 30;

const isRow = (value: unknown): value is object => isExpandable(value) && !(value instanceof Error);

/** Whether `value` is a list, set or map of several objects. */
export function isListOfRows(value: unknown): value is object {
  if (!(Array.isArray(value) || value instanceof Set || value instanceof Map)) return false;
  const items: unknown[] = [...value.values()];
  return items.length > 1 && items.every(isRow);
}

/** The arrows go from cell to cell, so that the table is one stop for Tab. */
function moveBetweenCells(event: KeyboardEvent): void {
  const moves: Record<string, [down: number, right: number]> = {
    ArrowUp: [-1, 0],
    ArrowDown: [1, 0],
    ArrowLeft: [0, -1],
    ArrowRight: [0, 1],
  };
  const move = moves[event.key];
  const cell = (event.target as Element).closest("td");
  if (!move || !cell) return;
  const { rows } = event.currentTarget as HTMLTableElement;
  const row = rows[(cell.parentElement as HTMLTableRowElement).rowIndex + move[0]];
  row?.cells[cell.cellIndex + move[1]]?.querySelector("button")?.focus();
  event.preventDefault();
}

export function RowsTable({ value, path }: { value: object; path: string }): JSX.Element {
  const openFieldMenu = useOpenFieldMenu();
  const [shown, setShown] = useState(PAGE);
  const all = childrenOf(value);
  const rows = all
    .slice(0, shown)
    .map(([key, row]) => ({ key, cells: new Map(childrenOf(row as object)) }));
  const names = [...new Set(rows.flatMap(({ cells }) => [...cells.keys()]))];
  const columns = names.slice(0, MAX_COLUMNS);
  return (
    <div class="rows-table">
      <table aria-label={`Rows of ${shortName(path)}`} onKeyDown={moveBetweenCells}>
        <thead>
          <tr>
            <th scope="col">{value instanceof Map ? "key" : "index"}</th>
            {columns.map((name) => (
              <th key={name} scope="col" class="key">
                {shortName(name) || '""'}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ key, cells }, down) => (
            <tr key={down}>
              <th scope="row">{shortName(key) || '""'}</th>
              {columns.map((name, right) => {
                const cell = cells.get(name);
                const open = (event: Event): void =>
                  openFieldMenu(event, pathTo(pathTo(path, key), name), cell);
                return (
                  <td key={name}>
                    <button
                      type="button"
                      class={`clip leaf ${typeof cell}`}
                      tabIndex={down || right ? -1 : 0}
                      aria-haspopup="menu"
                      onClick={open}
                      onContextMenu={open}
                    >
                      {cells.has(name) ? <Marked text={escapeControls(preview(cell, 60))} /> : "–"}
                    </button>
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
      {names.length > columns.length && (
        <p class="dim">The list has {plural(names.length - columns.length, "more field")}.</p>
      )}
      {all.length > shown && (
        <button type="button" class="link" onClick={() => setShown(shown + PAGE)}>
          Show more of {all.length.toLocaleString("en")}
        </button>
      )}
    </div>
  );
}
