import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { escapeControls } from "../../../../shared/safe-text.js";
import { Marked } from "../records/text.js";

const SHORT_TEXT = 2000;

export function LongText({ text }: { text: string }): JSX.Element {
  const [isWhole, setWhole] = useState(false);
  const isCut = !isWhole && text.length > SHORT_TEXT;
  return (
    <span class="long-text">
      <Marked text={escapeControls(isCut ? text.slice(0, SHORT_TEXT) : text, "\n")} />
      {isCut && (
        <button type="button" class="link" onClick={() => setWhole(true)}>
          Show all {text.length.toLocaleString("en")} characters
        </button>
      )}
    </span>
  );
}
