// A log of lines, each in any format, as when a program's JSON and its crash share one file.
import { ERROR } from "../../../../../shared/levels.js";
import type { Draft, Found, Piece } from "../draft.js";
import { joinPieces } from "../pieces.js";
import { AT_FRAME, CHAINED, ERROR_HEADING, errorFromText, TRACEBACK } from "../values/error.js";
import { readJson } from "./json.js";
import { readLogfmt } from "./logfmt.js";
import { readTextLine } from "./text-line.js";

/** More than this starts another record, so that nothing is cut. */
const MAX_RECORD_CHARS = 400_000;
// eslint-disable-next-line no-control-regex -- terminal codes are the subject
const COLOURS = /\x1b\[[\d;]*[mK]/g;

const indentOf = (text: string): number => text.search(/\S/);

/** A record in text, and the lines below it that are part of it. */
class Block {
  readonly #pieces: Piece[] = [];
  readonly #indent: number;
  #chars = 0;
  #blanks = 0;
  #isInTraceback = false;
  #isInKey = false;

  constructor(
    private readonly draft: Draft | undefined,
    first: Piece,
  ) {
    this.#indent = indentOf(first.text);
    this.add(first);
  }

  get isFull(): boolean {
    return this.#chars > MAX_RECORD_CHARS;
  }

  skipBlank(): void {
    this.#blanks++;
  }

  /** An indented line is never a record of its own, however like one it looks. */
  isAbove(text: string): boolean {
    return indentOf(text) > this.#indent;
  }

  /** For a line that fits no format. A secret must stay with the line that says what it is. */
  goesOnWith(text: string): boolean {
    if (TRACEBACK.test(text) || CHAINED.test(text) || /^Stack \(most recent/.test(text))
      return true;
    const last = (this.#pieces.at(-1) as Piece).text;
    if (this.#isInKey || (this.#isInTraceback && (!this.#blanks || this.isAbove(last))))
      return true;
    if (this.#blanks) return false;
    return /[:=,{[(\\]$/.test(last) || /^\s*[}\])]/.test(text) || ERROR_HEADING.test(text);
  }

  add(piece: Piece): void {
    const { text } = piece;
    if (this.#blanks) this.#pieces.push({ ...piece, text: "" });
    this.#pieces.push(piece);
    this.#blanks = 0;
    this.#chars += text.length + 1;
    this.#isInTraceback ||= TRACEBACK.test(text);
    if (text.includes("-----"))
      this.#isInKey = text.lastIndexOf("-----BEGIN ") > text.lastIndexOf("-----END ");
  }

  *finish(): Generator<Found> {
    const whole = joinPieces(this.#pieces);
    const spreadJson = this.draft || this.#pieces.length < 2 ? undefined : readJson(whole.text);
    for (const draft of spreadJson ?? [this.#read()]) yield [draft, whole];
  }

  #read(): Draft {
    const lines = this.#pieces.map(({ text }) => text);
    const draft = this.draft ?? { message: (lines[0] as string).trim() };
    const start = startOfError(lines, !this.draft);
    const message = [draft.message, ...lines.slice(1, start < 0 ? undefined : start)].join("\n");
    if (start < 0 || draft.error)
      return { ...draft, message: [draft.message, ...lines.slice(1)].join("\n") };
    const below = lines.slice(start);
    const margin = below[0]?.match(/^ *(?=[^\s+]|$)/)?.[0] ?? "";
    const dedented = below.map((line) =>
      line.startsWith(margin) && !AT_FRAME.test(line) ? line.slice(margin.length) : line,
    );
    const error = errorFromText(dedented.join("\n"));
    if (start) return { ...draft, message, error };
    return { format: "text", level: ERROR, message: `${error.name}: ${error.message}`, error };
  }
}

/** The index of the line at which an error begins, or -1. Only in a stray block can it be the first. */
function startOfError(lines: string[], isStray: boolean): number {
  const find = (pattern: RegExp): number =>
    lines.findIndex((line, at) => (at > 0 || isStray) && pattern.test(line));
  if (lines.length < 2) return -1;
  const traceback = find(TRACEBACK);
  if (traceback >= 0) return traceback;
  const [heading, frame] = [find(ERROR_HEADING), find(AT_FRAME)];
  if (heading >= 0 && (frame < 0 || heading < frame)) return heading;
  return frame < 0 ? -1 : Math.max(isStray ? 0 : 1, frame - 1);
}

export function* readLines(lines: Iterable<Piece>): Generator<Found> {
  let block: Block | undefined;
  for (const line of lines) {
    const text = line.text.replace(COLOURS, "").trimEnd();
    const piece = { ...line, text };
    if (!text) {
      block?.skipBlank();
      continue;
    }
    const open = block?.isFull ? undefined : block;
    const json = readJson(text);
    // A JSON record may be indented by chance, but an item of a longer value is no record.
    const drafts = json && open?.isAbove(text) ? [...json] : json;
    const isRecord = !Array.isArray(drafts) || drafts.every((draft) => draft.format && draft.time);
    if (open?.isAbove(text) && (!drafts || !isRecord)) {
      open.add(piece);
      continue;
    }
    const draft = drafts
      ? undefined
      : (readLogfmt(text.trimStart()) ?? readTextLine(text.trimStart()));
    if (!drafts && !draft && open?.goesOnWith(text)) {
      open.add(piece);
      continue;
    }
    if (block) yield* block.finish();
    block = drafts ? undefined : new Block(draft, piece);
    for (const each of drafts ?? []) yield [each, piece];
  }
  if (block) yield* block.finish();
}
