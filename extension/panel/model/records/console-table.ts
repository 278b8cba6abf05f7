// The rows and columns of a captured `console.table`.
import { isObject } from "../../../../shared/values.js";
import type { ShownEntry } from "./entry.js";
import { partsOf, type ValuePart } from "./parts.js";

const MAX_COLUMNS = 100;

export interface TableRow {
  /** The row's index or key, for the column "(index)". */
  key: string;
  /** By column. A column that the row lacks is not in it. */
  cells: Map<string, unknown>;
}

export interface ConsoleTable {
  /** Without "(index)". Rows that are not objects have their value in the last one, "Value". */
  columns: string[];
  rows: TableRow[];
}

const VALUE_COLUMN = "Value";

const hasCells = (value: unknown): value is object =>
  isObject(value) &&
  !(value instanceof Date || value instanceof Error) &&
  !(value instanceof Map || value instanceof Set);

function rowsOf(data: unknown): [key: string, row: unknown][] {
  if (data instanceof Map)
    return [...data].map(([key, row], at) =>
      isObject(key) ? [String(at), { Key: key, [VALUE_COLUMN]: row }] : [String(key), row],
    );
  if (data instanceof Set) return Object.entries([...data]);
  return hasCells(data) ? Object.entries(data) : [];
}

/**
 * The page puts each row's keys in the order of the call's `columns` argument. A key that earlier
 * rows lacked therefore goes before the known one that follows it.
 */
function addColumns(columns: string[], keys: string[]): void {
  let next = columns.length;
  for (const key of keys.slice(0, MAX_COLUMNS).reverse()) {
    const known = columns.indexOf(key);
    if (known >= 0) next = known;
    else if (columns.length < MAX_COLUMNS) columns.splice(next, 0, key);
  }
}

/** The table of an entry. Any other entry has none, nor has a table with no rows to show. */
export function tableOf(entry: ShownEntry): ConsoleTable | undefined {
  if (!entry.layout?.table) return undefined;
  const data = partsOf(entry).find((part): part is ValuePart => part.kind === "value")?.value;
  const given = rowsOf(data);
  if (!given.length) return undefined;
  const columns: string[] = [];
  for (const [, row] of given) if (hasCells(row)) addColumns(columns, Object.keys(row));
  if (given.some(([, row]) => !hasCells(row)) && !columns.includes(VALUE_COLUMN))
    columns.push(VALUE_COLUMN);
  const rows = given.map(([key, row]) => ({
    key,
    cells: new Map<string, unknown>(hasCells(row) ? Object.entries(row) : [[VALUE_COLUMN, row]]),
  }));
  return { columns, rows };
}
