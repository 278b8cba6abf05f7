// Reads where a script says that its source map is.

const COMMENT = "sourceMappingURL=";
/** Only comments may follow: the same words inside a string belong to some other code. */
const LAST_COMMENT = /^sourceMappingURL=([^\s"'`\\]+)(?:\s*\*\/)?((?:\s+\/\/.*)*)\s*$/;

export function referenceIn(script: string): string | undefined {
  return LAST_COMMENT.exec(script.slice(script.lastIndexOf(COMMENT)))?.[1];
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
