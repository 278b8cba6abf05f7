import type { JSX } from "preact";
import { escapeControls } from "../../../../shared/safe-text.js";
import { useStores } from "../context.js";
import { Marked } from "../records/text.js";
import type { Token } from "./short-preview.js";

const oneLine = (text: string): string => escapeControls(text, "↵");

/** A preview in its colours. */
export function Tokens({ tokens }: { tokens: Token[] }): JSX.Element {
  const { filters } = useStores();
  const mayHaveHits = filters.query.trim() !== "";
  return (
    <>
      {tokens.map(({ text, kind }, index) => {
        // A row has dozens of tokens, and only one with something to mark needs components of its own.
        const content =
          mayHaveHits || text.includes("[redacted") ? (
            <Marked key={index} text={oneLine(text)} />
          ) : (
            oneLine(text)
          );
        return kind ? (
          <span key={index} class={`token-${kind}`}>
            {content}
          </span>
        ) : (
          content
        );
      })}
    </>
  );
}
