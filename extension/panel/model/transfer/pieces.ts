import { detach } from "../../../../shared/snapshot/primitives.js";
import type { Piece } from "./draft.js";

/** Padding, the byte-order marks of joined files, and the Ctrl-Z with which DOS tools end one. */
// eslint-disable-next-line no-control-regex -- control characters are the subject
const DEBRIS = /^[\0\ufeff]+|\x1a$/g;

/** The lines of a text, or of a piece of a longer one, with any line ends. */
export function* linesOf(text: string, within?: Piece): Generator<Piece> {
  const ends = /\r\r\n|\r\n|[\n\r]|$/g;
  const offset = within ? within.end - text.length : 0;
  for (let start = 0, line = within?.line ?? 1; start < text.length; line++) {
    ends.lastIndex = start;
    const { index, 0: ending } = ends.exec(text) as RegExpExecArray;
    // Detached, or one kept line would keep the whole file in memory.
    yield { text: detach(text.slice(start, index).replace(DEBRIS, "")), line, end: offset + index };
    start = index + ending.length;
  }
}

export const joinPieces = (pieces: Piece[]): Piece => ({
  text: pieces.map(({ text }) => text).join("\n"),
  line: pieces[0]?.line ?? 1,
  end: pieces.at(-1)?.end ?? 0,
});
