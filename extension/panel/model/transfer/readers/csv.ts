// The panel's CSV export, also as a spreadsheet saves it again, and any table with like headings.
import { put } from "../../../../../shared/values.js";
import { unguardFormulas } from "../csv-guard.js";
import type { Draft, Found, Piece } from "../draft.js";
import { linesOf } from "../pieces.js";
import { errorFromText } from "../values/error.js";
import { isBag, parseJson } from "../values/json.js";
import { KEYS, readFields } from "./fields.js";
import { readLines } from "./lines.js";

const DELIMITERS = [",", ";", "\t", "|"];
const MAX_TITLE_LINES = 10;
const MAX_CELL = 4_000_000;

interface Header {
  delimiter: string;
  columns: string[];
  piece: Piece;
}

/** Where the quoted cell that opens at `start` closes, if it closes as a cell should. */
function closingQuote(text: string, start: number, delimiter: string): number | undefined {
  let at = text.indexOf('"', start + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  const next = text.slice(at + 1, at + 20).replace(/^ +/, "")[0] ?? "\n";
  return at >= 0 && at - start < MAX_CELL && `${delimiter}\r\n\x1a`.includes(next) ? at : undefined;
}

/** The cells of the row at `start`, and the offset of its end. A stray quote is an ordinary letter. */
function readRow(text: string, start: number, delimiter: string): [cells: string[], end: number] {
  const cells: string[] = [];
  for (let at = start; ; at++) {
    while (text[at] === " ") at++;
    const closing = text[at] === '"' ? closingQuote(text, at, delimiter) : undefined;
    const from = at;
    at = closing ?? at;
    while (at < text.length && text[at] !== delimiter && text[at] !== "\n" && text[at] !== "\r")
      at++;
    cells.push(
      closing === undefined
        ? text.slice(from, at).trim()
        : text
            .slice(from + 1, closing)
            .replaceAll('""', '"')
            .replace(/\r+\n?/g, "\n"),
    );
    if (text[at] !== delimiter) return [cells, at];
  }
}

export function findHeader(head: string): Header | undefined {
  for (const piece of linesOf(head)) {
    if (piece.line > MAX_TITLE_LINES) break;
    for (const delimiter of DELIMITERS) {
      const columns = readRow(piece.text, 0, delimiter)[0].map((cell) => cell.trim());
      const has = (keys: string[]): boolean =>
        columns.some((name) => keys.includes(name.toLowerCase()));
      const isPlain = columns.every((name) => /^[^"{}=]{0,60}$/.test(name));
      if (isPlain && has(KEYS.message) && (has(KEYS.time) || has(KEYS.level)))
        return { delimiter, columns, piece };
    }
  }
  return undefined;
}

function readCells(cells: string[], columns: string[]): Draft {
  const row = {};
  const own = new Map<string, string>();
  for (const [at, cell] of cells.entries()) {
    const column = columns[at] || `column ${at + 1}`;
    const value = unguardFormulas(cell);
    const name = column.toLowerCase();
    if (!value) continue;
    if (/^(?:fields|error|scope|source)$/.test(name) && !own.has(name)) own.set(name, value);
    else put(row, Object.hasOwn(row, column) ? `${column} ${at + 1}` : column, value);
  }
  const { fields, error, scope, source } = Object.fromEntries(own);
  const draft = readFields(row, "CSV");
  const extra = fields && (parseJson(fields) ?? fields);
  const isExport = columns.some((name) => name.toLowerCase() === "fields");
  const isNote = isExport && source && draft.level === undefined && !draft.levelName && !draft.name;
  return {
    ...draft,
    extra: {
      ...draft.extra,
      ...(isBag(extra) ? extra : fields && { fields: extra }),
      ...(!isExport && source && { source }),
    },
    error: error ? errorFromText(error) : draft.error,
    scopes: scope ? [{ name: scope, id: scope }] : undefined,
    source: isExport ? source : undefined,
    note: isNote && !fields && !error ? "marker" : undefined,
  };
}

export function* readCsv(
  text: string,
  { delimiter, columns, piece: header }: Header,
): Generator<Found> {
  const titles = [...linesOf(text.slice(0, header.end))].slice(0, -1);
  yield* readLines(titles.filter((title) => !/^sep=.$|^[\s,;|"]*$/.test(title.text)));
  for (let start = header.end, line = header.line; start < text.length;) {
    if (text[start] === "\r" && text[start + 1] === "\n") start++;
    const [cells, end] = readRow(text, ++start, delimiter);
    const piece = { text: text.slice(start, end), line: ++line, end };
    line += piece.text.split("\n").length - 1;
    start = end;
    const filled = cells.filter((cell) => cell && cell !== "\x1a");
    if (!filled.length || piece.text === header.text) continue;
    if (cells.length < 2) yield* readLines(linesOf(piece.text, piece));
    else yield [readCells(cells, columns), piece];
  }
}
