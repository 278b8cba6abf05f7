// One JSON array, or objects spread over several lines. Each object is parsed alone, so that a large
// file takes many short steps and a damaged one loses nothing.
import type { Found, Piece } from "../draft.js";
import { linesOf } from "../pieces.js";
import { readJson } from "./json.js";
import { readLines } from "./lines.js";

export const isJsonDocument = (head: string): boolean =>
  /^\s*(?:\[\s*(?:\{\s*["}]|\]\s*$)|\{[ \t]*[\r\n])/.test(head);

/** Each outermost object, and whatever lies between two of them. */
function* piecesOf(text: string): Generator<Piece> {
  let [start, firstLine, line, depth] = [0, 1, 1, 0];
  let isInString = false;
  const cutAt = (end: number): Piece => {
    const piece = { text: text.slice(start, end), line: firstLine, end };
    [start, firstLine] = [end, line];
    return piece;
  };
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === "\n") {
      line++;
      isInString = false;
    } else if (isInString) {
      if (char === "\\" && text[at + 1] !== "\n") at++;
      else if (char === '"') isInString = false;
    } else if (char === '"') isInString = true;
    else if (char === "{" && !depth++) yield cutAt(at);
    else if (char === "}" && depth && !--depth) yield cutAt(at + 1);
  }
  yield cutAt(text.length);
}

export function* readJsonDocument(text: string): Generator<Found> {
  for (const piece of piecesOf(text)) {
    // eslint-disable-next-line no-control-regex -- DOS tools end a file with Ctrl-Z
    if (/^[\s,[\]\x1a]*$/.test(piece.text)) continue;
    const drafts = readJson(piece.text);
    if (drafts) for (const draft of drafts) yield [draft, piece];
    else yield* readLines(linesOf(piece.text, piece));
  }
}
