// The page that a file handler writes: a `<pre>` for each record. It is read as text, never as HTML.
import { CRITICAL, DEBUG, ERROR, WARNING } from "../../../../../shared/levels.js";
import type { Found, Piece } from "../draft.js";
import { joinPieces, linesOf } from "../pieces.js";
import { readLines } from "./lines.js";

const FURNITURE =
  /^\s*(?:<!doctype html>|<meta [^<>]*>|<(title|style)>[^<>]*<\/\1>|<\/?(?:html|head|body)>)\s*$/i;
const OPENING = /^\s*<(?:pre class="(\w*)"|h1)>/;
const CLOSING = /<\/(?:pre|h1)>\s*$/;
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };
const TONES = new Map(
  Object.entries({ debug: DEBUG, warning: WARNING, error: ERROR, critical: CRITICAL }),
);

export const isLogtreeHtml = (head: string): boolean =>
  /^\s*<(?:!doctype|html)/i.test(head) && /<meta name="generator" content="logtree \d+"/.test(head);

const unescapeHtml = (html: string): string =>
  html.replace(/&(?:#(\d{1,4})|(amp|lt|gt|quot|apos));/g, (_, code: string, name: string) =>
    code ? String.fromCharCode(Number(code)) : (ENTITIES[name] as string),
  );

function* readElement(lines: Piece[]): Generator<Found> {
  const whole = joinPieces(lines);
  const tone = TONES.get(OPENING.exec(whole.text)?.[1] ?? "");
  const text = unescapeHtml(whole.text.replace(OPENING, "").replace(CLOSING, ""));
  // With a formatter that writes no level, the class is all that is left of it.
  for (const [draft, piece] of readLines(linesOf(text, whole)))
    yield [{ ...draft, format: draft.format && "Logtree HTML", level: draft.level ?? tone }, piece];
}

export function* readHtml(text: string): Generator<Found> {
  let lines: Piece[] = [];
  for (const line of linesOf(text)) {
    if (FURNITURE.test(line.text)) continue;
    if (OPENING.test(line.text)) {
      yield* readElement(lines);
      lines = [];
    }
    lines.push(line);
    if (!CLOSING.test(line.text)) continue;
    yield* readElement(lines);
    lines = [];
  }
  yield* readElement(lines);
}
