// Records as text for the clipboard.
import type { ShownEntry } from "../records/entry.js";
import { entryAsJson, textLine } from "./export.js";
import { groupIndenter } from "./group-indent.js";

function asText(entries: ShownEntry[]): string {
  const indentOf = groupIndenter();
  return entries.map((entry) => textLine(entry).replace(/^/gm, indentOf(entry))).join("\n");
}

const asJson = (entries: ShownEntry[]): string =>
  `[\n  ${entries
    .map((entry) => entryAsJson(entry))
    .join(",\n")
    .replaceAll("\n", "\n  ")}\n]`;

/** A code block whose fence is longer than any in the text, so that none of it is read as markup. */
function asMarkdown(entries: ShownEntry[]): string {
  const text = asText(entries);
  let length = 3;
  for (const [ticks] of text.matchAll(/`+/g)) length = Math.max(length, ticks.length + 1);
  const fence = "`".repeat(length);
  return `${fence}text\n${text}\n${fence}`;
}

export const COPY_FORMATS = { Text: asText, JSON: asJson, Markdown: asMarkdown };

export type CopyFormat = keyof typeof COPY_FORMATS;
