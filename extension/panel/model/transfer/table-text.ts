import { escapeControls } from "../../../../shared/safe-text.js";
import { toText } from "../../../../shared/values.js";
import type { ConsoleTable } from "../records/console-table.js";

/** A longer cell is written whole, and pushes only its own row out of line. */
const MAX_PADDED_WIDTH = 40;

const widthOf = (text: string): number => [...text].length;

/** A table as lines with aligned columns. */
export function tableLines({ columns, rows }: ConsoleTable): string[] {
  const [head = [], ...body] = [
    ["(index)", ...columns],
    ...rows.map(({ key, cells }) => [
      key,
      ...columns.map((column) => (cells.has(column) ? toText(cells.get(column)) : "")),
    ]),
  ].map((cells) => cells.map((cell) => escapeControls(cell)));
  const widths = head.map((title, at) =>
    body.reduce(
      (widest, cells) => Math.max(widest, Math.min(MAX_PADDED_WIDTH, widthOf(cells[at] ?? ""))),
      widthOf(title),
    ),
  );
  const pad = (cell: string, at: number): string =>
    cell + " ".repeat(Math.max(0, (widths[at] ?? 0) - widthOf(cell)));
  const rule = widths.map((width) => "-".repeat(width));
  return [head, rule, ...body].map((cells) => `| ${cells.map(pad).join(" | ")} |`);
}
