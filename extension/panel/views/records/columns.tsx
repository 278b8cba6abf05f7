// Fields shown as columns, at the end of every row.
import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import { decodeValue } from "../../../../shared/value-codec.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { fieldOf } from "../../model/search/fields.js";
import { useStores } from "../context.js";
import { IconButton } from "../icon.js";
import { preview } from "./preview.js";
import { Marked } from "./text.js";

const MAX_CELL = 200;

function cellText(entry: ShownEntry, path: string): string {
  const value = fieldOf(entry, path);
  if (value === undefined) return "";
  const text = typeof value === "string" ? value : preview(decodeValue(value));
  return escapeControls(text.slice(0, MAX_CELL), "↵");
}

export function ColumnCells({
  entry,
  columns,
}: {
  entry: ShownEntry;
  columns: string[];
}): JSX.Element {
  return (
    <>
      {columns.map((path) => {
        const text = cellText(entry, path);
        return (
          <span key={path} class="column clip" dir="auto" title={text}>
            <Marked text={text} />
          </span>
        );
      })}
    </>
  );
}

export function ColumnHeadings(): JSX.Element | null {
  const { preferences } = useStores();
  const { columns } = preferences;
  if (!columns.length) return null;
  return (
    <div
      class="column-headings"
      role="group"
      aria-label="Columns"
      style={{ "--columns": columns.length }}
    >
      {columns.map((path) => (
        <span key={path} class="column">
          <span class="clip" title={path}>
            <bdi>{path}</bdi>
          </span>
          <IconButton
            icon="close"
            label={`Remove the column ${path}`}
            onClick={() => preferences.set({ columns: columns.filter((each) => each !== path) })}
          />
        </span>
      ))}
      <span class="row-button" />
    </div>
  );
}
