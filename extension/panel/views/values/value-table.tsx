// The data of a `console.table` call.
import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import { plural } from "../../model/describe.js";
import type { ConsoleTable } from "../../model/records/console-table.js";
import { Marked } from "../records/text.js";
import { shortPreview, textOf } from "./short-preview.js";
import { ShowMore, shownCount } from "./show-more.js";
import type { Spot } from "./stop.js";
import { Tokens } from "./tokens.js";

const ROWS_AT_FIRST = 25;
const MAX_COLUMNS = 20;
const MAX_HEADING = 60;

function Heading({ name, scope }: { name: string; scope: "col" | "row" }): JSX.Element {
  return (
    <th scope={scope}>
      <Marked text={escapeControls(name.slice(0, MAX_HEADING)) || '""'} />
    </th>
  );
}

function Cell({ value }: { value: unknown }): JSX.Element {
  const tokens = shortPreview(value);
  return (
    <td title={textOf(tokens)}>
      <Tokens tokens={tokens} />
    </td>
  );
}

export function ValueTable({ table, ...spot }: Spot & { table: ConsoleTable }): JSX.Element {
  const shown = shownCount(spot, ROWS_AT_FIRST);
  const rows = table.rows.slice(0, shown);
  const columns = table.columns.slice(0, MAX_COLUMNS);
  const leftOut = table.columns.length - columns.length;
  return (
    <div class="value-table">
      {/* It takes the focus so that the keyboard can scroll a table that is wider than the list. */}
      <div class="table-scroller" tabIndex={0}>
        <table>
          <thead>
            <tr>
              <Heading name="(index)" scope="col" />
              {columns.map((name, index) => (
                <Heading key={index} name={name} scope="col" />
              ))}
            </tr>
          </thead>
          <tbody>
            {rows.map(({ key, cells }, down) => (
              <tr key={down}>
                <Heading name={key} scope="row" />
                {columns.map((name, index) =>
                  cells.has(name) ? (
                    <Cell key={index} value={cells.get(name)} />
                  ) : (
                    <td key={index} />
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
      {leftOut > 0 && (
        <span class="value-line dim">The value has {plural(leftOut, "more column")}.</span>
      )}
      <ShowMore {...spot} shown={shown} total={table.rows.length} />
    </div>
  );
}
