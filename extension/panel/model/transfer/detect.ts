import type { Found } from "./draft.js";
import { linesOf } from "./pieces.js";
import { findHeader, readCsv } from "./readers/csv.js";
import { isLogtreeHtml, readHtml } from "./readers/html.js";
import { isJsonDocument, readJsonDocument } from "./readers/json-document.js";
import { readLines } from "./readers/lines.js";

const HEAD_CHARS = 10_000;

/** Goes by what the text holds, since a log's name says little. */
export function readLog(text: string): Iterable<Found> {
  const head = text.slice(0, HEAD_CHARS);
  if (isLogtreeHtml(head)) return readHtml(text);
  if (isJsonDocument(head)) return readJsonDocument(text);
  const header = findHeader(head);
  return header ? readCsv(text, header) : readLines(linesOf(text));
}
