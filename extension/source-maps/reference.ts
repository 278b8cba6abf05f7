// Reads where a script says that its source map is.

const COMMENT = "sourceMappingURL=";
/** The address ends at a space or at the end of a block comment, and no quote can be part of it. */
const AFTER_ADDRESS = /[\s"'`\\]|\*\/|$/;
/** One piece of what may follow: space, a whole comment, or the end of the comment that holds it. */
const TRAILER = /\s+|\/\/.*|\/\*[^]*?\*\/|\*\//y;

/** Only comments may follow the reference: the same words inside a string belong to other code. */
export function referenceIn(script: string): string | undefined {
  const commentAt = script.lastIndexOf(COMMENT);
  if (commentAt < 0) return undefined;
  const rest = script.slice(commentAt + COMMENT.length);
  const end = rest.search(AFTER_ADDRESS);
  for (TRAILER.lastIndex = end; TRAILER.lastIndex < rest.length;)
    if (!TRAILER.test(rest)) return undefined;
  return rest.slice(0, end) || undefined;
}

/** Whether a frame's file is a module that webpack or Rspack evaluated from a string. */
export const isEvaluated = (file: string): boolean => /^\w+-internal:/.test(file);

/**
 * A development bundle holds each module as a string to evaluate, which ends in the module's map and
 * then the name that stack frames give it.
 */
export function referenceOfEvaluated(bundle: string, name: string): string | undefined {
  const nameAt = bundle.lastIndexOf(`\\n//# sourceURL=${name}\\n`);
  const mapAt = nameAt < 0 ? -1 : bundle.lastIndexOf(COMMENT, nameAt);
  if (mapAt < 0) return undefined;
  // Anything between the two shows that the map is an earlier module's.
  return /^data:[^\s\\]+$/.exec(bundle.slice(mapAt + COMMENT.length, nameAt))?.[0];
}

export function decodeDataUrl(url: string): string {
  const data = url.slice(url.indexOf(",") + 1);
  if (!/^[^,]*;base64,/.test(url)) return decodeURIComponent(data);
  return new TextDecoder().decode(Uint8Array.from(atob(data), (char) => char.charCodeAt(0)));
}
