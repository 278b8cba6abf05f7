import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import type { ShownEntry } from "../../model/records/entry.js";
import { useStores } from "../context.js";
import { textOf } from "../values/short-preview.js";
import { type Spot, Toggle } from "../values/stop.js";
import { Tokens } from "../values/tokens.js";
import { MAX_TEXT, type Piece } from "./pieces.js";
import { Marked } from "./text.js";

/** The characters of a text that a row shows. The details have the rest. */
const ROOM = { line: 400, wrapped: 2000, expanded: MAX_TEXT };
/** A word such as "from" or "to" keeps its width when the values around it are squeezed. */
const SHORT_TEXT = 12;
const MAX_LABEL = 60;

export type Extent = keyof typeof ROOM;

const cut = (text: string, room: number): string =>
  text.length > room ? `${text.slice(0, room)}…` : text;

function Text({ piece, extent }: { piece: Piece; extent: Extent }): JSX.Element {
  const text = cut(textOf(piece.tokens), ROOM[extent]);
  return <Marked text={escapeControls(text, extent === "line" ? "↵" : "\n")} />;
}

function PieceView(props: Spot & { piece: Piece; extent: Extent }): JSX.Element {
  const { piece, extent, ...spot } = props;
  const { kind, tokens, value, isJoined } = piece;
  const text = textOf(tokens);
  const marks = `${isJoined ? "is-joined" : ""} ${text.length <= SHORT_TEXT ? "is-short" : ""}`;
  if (kind === "text") {
    return (
      <span class={`piece is-text ${marks}`}>
        <Text piece={piece} extent={extent} />
      </span>
    );
  }
  const label = escapeControls(cut(text, MAX_LABEL));
  return (
    <span class={`piece is-${kind} ${marks}`} dir="ltr">
      {value && <Toggle {...spot} class="value-arrow" value={value} label={label} />}
      <Tokens tokens={tokens.map((token) => ({ ...token, text: cut(token.text, ROOM[extent]) }))} />
    </span>
  );
}

interface SummaryProps {
  entry: ShownEntry;
  pieces: Piece[];
  open: ReadonlySet<string>;
  extent: Extent;
}

/** A record's text and values. It takes the text's direction, so that its start shows. */
export function Summary({ entry, pieces, open, extent }: SummaryProps): JSX.Element {
  // A component that uses the stores is not drawn again while its props are the same.
  useStores();
  const [first] = pieces;
  if (pieces.length === 1 && first?.kind === "text") {
    return (
      <span class="message clip" dir="auto">
        <Text piece={first} extent={extent} />
      </span>
    );
  }
  return (
    <span class="message clip has-values" dir="auto">
      {pieces.map((piece, at) => [
        at > 0 && !piece.isJoined && " ",
        <PieceView
          key={at}
          entry={entry}
          place={String(at)}
          open={open}
          piece={piece}
          extent={extent}
        />,
      ])}
    </span>
  );
}
