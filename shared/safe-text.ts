// eslint-disable-next-line no-control-regex -- control characters are the subject
const CONTROLS = /[\0-\x08\n-\x1f\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

/** Makes line breaks, terminal codes and direction overrides visible, so they forge nothing. */
export function escapeControls(text: string, newline = "\\n"): string {
  return text.replace(CONTROLS, (char) =>
    char === "\n" ? newline : `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Keeps line breaks, indented so that no line passes for the start of a record. */
export const indentLines = (text: string): string =>
  escapeControls(text.replaceAll("\r\n", "\n"), "\n  ");
