// Fields shown as columns, at the end of every row.
import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import { decodeValue } from "../../../../shared/value-codec.js";
import type { Entry } from "../../model/records/entry.js";
import { fieldOf } from "../../model/search/fields.js";
import { useModel } from "../context.js";
import { IconButton } from "../icon.js";
import { preview } from "./preview.js";
import { Marked } from "./text.js";

const MAX_CELL = 200;

function cellText(entry: Entry, path: string): string {
  const value = fieldOf(entry, path);
  if (value === undefined) return "";
  const text = typeof value === "string" ? value : preview(decodeValue(value));
  return escapeControls(text.slice(0, MAX_CELL), "↵");
}

export function ColumnCells({ entry }: { entry: Entry }): JSX.Element {
  return (
    <>
      {useModel().preferences.columns.map((path) => {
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
  const model = useModel();
  const { columns } = model.preferences;
  if (!columns.length) return null;
  return (
    <div class="column-headings" role="group" aria-label="Columns">
      {columns.map((path) => (
        <span key={path} class="column">
          <span class="clip" title={path}>
            <bdi>{path}</bdi>
          </span>
          <IconButton
            icon="close"
            label={`Remove the column ${path}`}
            onClick={() => model.prefer({ columns: columns.filter((each) => each !== path) })}
          />
        </span>
      ))}
      <span class="row-button" />
    </div>
  );
}
