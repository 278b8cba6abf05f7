// `%o`, `%O` and `%j` put an object into the message as JSON. It is read back from there, and so
// holds nothing that redaction took out of the message.

const MAX_VALUES = 20;
/** Each failed start may read the rest of the text, and a hostile text can have many. */
const MAX_FAILED_STARTS = 20;
const MAX_DEPTH = 100;

/** JSON in a text, as it is written there and as a value. */
export interface EmbeddedValue {
  written: string;
  value: object;
}

/** The offset after the bracket that closes the one at `start`. */
function endOfJson(text: string, start: number): number | undefined {
  let depth = 0;
  let isInString = false;
  for (let at = start; at < text.length && depth <= MAX_DEPTH; at++) {
    const character = text[at];
    if (character === '"') isInString = !isInString;
    else if (isInString) at += character === "\\" ? 1 : 0;
    else if (character === "{" || character === "[") depth++;
    else if ((character === "}" || character === "]") && --depth === 0) return at + 1;
  }
  return undefined;
}

function valueAt(text: string, start: number): EmbeddedValue | undefined {
  const written = text.slice(start, endOfJson(text, start) ?? start);
  try {
    return { written, value: JSON.parse(written) as object };
  } catch {
    return undefined;
  }
}

/** A text as its JSON objects and lists, and the text around them. Joined, they are the text again. */
export function splitEmbedded(text: string): (string | EmbeddedValue)[] {
  const pieces: (string | EmbeddedValue)[] = [];
  // A bare `[1]` or `{}` is more often punctuation than a value, and has nothing to open.
  const starts = /\{"|\[(?:["{[]|-?\d[\d.]*,)/g;
  let done = 0;
  let [found, failed] = [0, 0];
  for (let start; found < MAX_VALUES && failed < MAX_FAILED_STARTS;) {
    if (!(start = starts.exec(text))) break;
    const embedded = valueAt(text, start.index);
    if (!embedded) {
      failed++;
      starts.lastIndex = start.index + 1;
      continue;
    }
    found++;
    pieces.push(text.slice(done, start.index), embedded);
    done = starts.lastIndex = start.index + embedded.written.length;
  }
  return [...pieces, text.slice(done)].filter((piece) => piece !== "");
}
